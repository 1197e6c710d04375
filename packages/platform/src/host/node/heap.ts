/** The heap's limit counts the space for young objects, where nothing stays. */
const YOUNG_BYTES = 48 << 20;
/** V8 gives up before the heap is quite full, once collecting frees too little. */
const USABLE_SHARE = 0.85;

function room(): number {
  const { heap_size_limit, used_heap_size } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return USABLE_SHARE * (heap_size_limit - YOUNG_BYTES) - used_heap_size;
}

/** V8 collects all garbage before it refuses a buffer. No other way to ask for that works without a flag. */
function collectGarbage(): void {
  try {
    // A bundler would drop a plain `new` whose result is not used.
    Reflect.construct(ArrayBuffer, [2 ** 52]);
  } catch {
    // No machine has that much.
  }
}

export function heapHasRoom(bytes: number): boolean {
  // Bun's heap has no limit of its own, and the one that it reports is made up.
  if (process.versions.bun || bytes <= room()) return true;
  collectGarbage();
  return bytes <= room();
}
