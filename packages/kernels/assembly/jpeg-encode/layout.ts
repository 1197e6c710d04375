// A block is 64 coefficients of 16 bits, as the forward DCT leaves them: the left four columns and then the
// right four, each as four vectors that hold two rows side by side.

/** Where each coefficient of the zigzag sequence lies. */
const OFFSETS = memory.data<u8>([
  0, 4, 2, 16, 6, 8, 12, 10, 20, 18, 32, 22, 24, 14, 64, 68, 66, 28, 26, 36, 34, 48, 38, 40, 30, 80, 70, 72,
  76, 74, 84, 82, 44, 42, 52, 50, 54, 56, 46, 96, 86, 88, 78, 92, 90, 100, 98, 60, 58, 62, 112, 102, 104, 94,
  108, 106, 116, 114, 118, 120, 110, 124, 122, 126,
]);

/** For each vector of a block and each choice of its lanes, the same choice as bits of the zigzag sequence. */
const ZIGZAG_BITS = memory.data(8 * 256 * 8, 8);

for (let k: u32 = 0; k < 64; k++) {
  const index = (<u32>load<u8>(OFFSETS + k)) >> 1;
  for (let lanes: u32 = 0; lanes < 256; lanes++) {
    const entry = ZIGZAG_BITS + (((index >> 3) * 256 + lanes) << 3);
    store<u64>(entry, load<u64>(entry) | ((<u64>((lanes >> (index & 7)) & 1)) << k));
  }
}

// @inline
export function coefficientAt(block: usize, zigzag: u32): i32 {
  return load<i16>(block + load<u8>(zigzag, OFFSETS));
}

// @inline
function mapQuarter(block: usize, quarter: usize, shift: i32): u64 {
  let a = v128.load(block + 32 * quarter);
  let b = v128.load(block + 32 * quarter, 16);
  if (shift > 0) {
    a = i16x8.shr_u(i16x8.abs(a), shift);
    b = i16x8.shr_u(i16x8.abs(b), shift);
  }
  const zeros = i8x16.bitmask(i8x16.eq(i8x16.narrow_i16x8_s(a, b), i8x16.splat(0)));
  const table = ZIGZAG_BITS + 4096 * quarter;
  return load<u64>(table + ((zeros & 255) << 3)) | load<u64>(table + ((zeros >> 8) << 3), 2048);
}

/** A bit for each coefficient of the zigzag sequence whose magnitude is at least `2 ** shift`. */
// @inline
export function mapOf(block: usize, shift: i32): u64 {
  return ~(
    mapQuarter(block, 0, shift) |
    mapQuarter(block, 1, shift) |
    mapQuarter(block, 2, shift) |
    mapQuarter(block, 3, shift)
  );
}
