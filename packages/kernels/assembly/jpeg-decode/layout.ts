// A block is 64 coefficients of 16 bits, in the order that the inverse DCT multiplies them, which spares it
// most shuffles. Frequencies go in the pairs (0, 4), (2, 6), (1, 3), (5, 7). Each pair of rows takes two
// vectors, the even columns and then the odd ones, with the two rows side by side in each column.

/** Where each coefficient of the zigzag sequence lies. A damaged run that overshoots lands on the last. */
const OFFSETS = memory.data<u8>([
  0, 16, 64, 32, 80, 8, 20, 72, 48, 66, 2, 82, 40, 84, 4, 24, 68, 52, 74, 18, 96, 34, 112, 10, 86, 36, 88, 12,
  28, 76, 56, 70, 22, 104, 50, 98, 114, 42, 116, 6, 90, 44, 92, 60, 78, 26, 100, 54, 106, 118, 38, 120, 14,
  94, 30, 108, 58, 102, 122, 46, 124, 62, 110, 126, 126, 126, 126, 126, 126, 126, 126, 126, 126, 126, 126,
  126, 126, 126, 126, 126,
]);

// @inline
export function offsetOf(zigzag: u32): usize {
  return load<u8>(zigzag, OFFSETS);
}

/** Copies a quantisation table from zigzag order into the order of a block. */
export function orderQuantizer(source: usize, target: usize): void {
  for (let k: u32 = 0; k < 64; k++) store<u16>(target + offsetOf(k), load<u16>(source + (k << 1)));
}
