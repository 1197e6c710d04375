export * from "./conversions";
export { applyToFloats } from "./floats";
export { applyToIntegers, divideByShifting } from "./integers";

/** Whether any of `count` bytes is not 0. */
export function anySet(source: usize, count: usize): bool {
  const end = source + count;
  for (; source + 16 <= end; source += 16) if (v128.any_true(v128.load(source))) return true;
  for (; source < end; source++) if (load<u8>(source)) return true;
  return false;
}
