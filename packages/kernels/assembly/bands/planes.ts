// @inline
function bandOfFour(pixels: usize, shift: i32): v128 {
  return v128.and(i32x4.shr_u(v128.load(pixels), shift), i32x4.splat(255));
}

/** Copies one byte of each four-byte pixel into a plane. */
export function extractBand(pixels: usize, byte: i32, plane: usize, count: i32): void {
  const shift = byte << 3;
  const end = plane + count;
  do {
    const low = i16x8.narrow_i32x4_u(bandOfFour(pixels, shift), bandOfFour(pixels + 16, shift));
    const high = i16x8.narrow_i32x4_u(bandOfFour(pixels + 32, shift), bandOfFour(pixels + 48, shift));
    v128.store(plane, i8x16.narrow_i16x8_u(low, high));
    plane += 16;
    pixels += 64;
  } while (plane < end);
}

/** Replaces the last byte of each four-byte pixel from a plane. */
export function insertBand(pixels: usize, plane: usize, output: usize, count: i32): void {
  let at: usize = 0;
  do {
    const samples = i32x4.extend_low_i16x8_u(v128.load8x8_u(plane + at));
    const others = v128.and(v128.load(pixels + (at << 2)), i32x4.splat(0xffffff));
    v128.store(output + (at << 2), v128.or(others, i32x4.shl(samples, 24)));
    at += 4;
  } while (at < <usize>count);
}

// @inline
function storeEight(output: usize, front: v128, back: v128): void {
  v128.store(output, i8x16.shuffle(front, back, 0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23));
  v128.store(
    output,
    i8x16.shuffle(front, back, 8, 9, 24, 25, 10, 11, 26, 27, 12, 13, 28, 29, 14, 15, 30, 31),
    16,
  );
}

// @inline
function zipEight(first: usize, second: usize): v128 {
  return v128.or(v128.load8x8_u(first), i16x8.shl(v128.load8x8_u(second), 8));
}

/** Makes four-byte pixels from four planes. */
export function interleave(output: usize, count: i32, a: usize, b: usize, c: usize, d: usize): void {
  let at: usize = 0;
  do {
    storeEight(output + (at << 2), zipEight(a + at, b + at), zipEight(c + at, d + at));
    at += 8;
  } while (at < <usize>count);
}
