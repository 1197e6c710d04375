// A block is 64 coefficients of 16 bits, in the order that the inverse DCT multiplies them, which spares it
// most shuffles. Frequencies go in the pairs (0, 4), (2, 6), (1, 7), (5, 3). Each pair of rows takes two
// vectors, the even columns and then the odd ones, with the two rows side by side in each column.

/** Where each coefficient of the zigzag sequence lies. A step that overshoots lands on the last. */
const OFFSETS = memory.data<u8>([
  0, 16, 64, 32, 80, 8, 28, 72, 48, 98, 2, 114, 40, 92, 4, 24, 68, 60, 106, 18, 96, 34, 112, 10, 126, 36, 88,
  12, 20, 76, 56, 102, 30, 104, 50, 66, 82, 42, 124, 6, 122, 44, 84, 52, 110, 26, 100, 62, 74, 94, 38, 120,
  14, 118, 22, 108, 58, 70, 90, 46, 116, 54, 78, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86,
  86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86,
  86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86,
  86, 86, 86, 86, 86, 86, 86, 86, 86, 86, 86,
]);

// @inline
export function offsetOf(zigzag: u32): usize {
  return load<u8>(zigzag, OFFSETS);
}

/** Copies a quantisation table from zigzag order into the order of a block. */
export function orderQuantizer(source: usize, target: usize): void {
  for (let k: u32 = 0; k < 64; k++) store<u16>(target + offsetOf(k), load<u16>(source + (k << 1)));
}
