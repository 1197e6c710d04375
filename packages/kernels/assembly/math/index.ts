export * from "./conversions";
export { calculate, divideByShifting } from "./loops";
export { bytesToShorts, shortsToBytes } from "./shorts";

/** Whether any of `count` bytes is not 0. */
export function anySet(source: usize, count: usize): bool {
  const end = source + count;
  for (; source + 16 <= end; source += 16) if (v128.any_true(v128.load(source))) return true;
  for (; source < end; source++) if (load<u8>(source)) return true;
  return false;
}

/** Fills `target` up to `end` with the entries, of `size` bytes, that the bytes at `source` pick in a table. */
export function lookUp(target: usize, end: usize, source: usize, table: usize, size: i32): void {
  if (size == 1) {
    for (; target < end; target++, source++) store<u8>(target, load<u8>(table + load<u8>(source)));
  } else {
    for (; target < end; target += 4, source++)
      store<u32>(target, load<u32>(table + (usize(load<u8>(source)) << 2)));
  }
}
