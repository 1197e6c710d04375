// A vector holds four pixels, or one band of four pixels in 32-bit lanes.

// @inline
export function band(pixels: v128, index: i32): v128 {
  if (index === 3) return i32x4.shr_u(pixels, 24);
  return v128.and(index === 0 ? pixels : i32x4.shr_u(pixels, index << 3), i32x4.splat(255));
}

// @inline
export function floatBand(pixels: v128, index: i32): v128 {
  return f32x4.convert_i32x4_s(band(pixels, index));
}

// @inline
export function alphaMask(): v128 {
  return i32x4.splat(0xff000000);
}

/** Rounds floats below 2²² to integers, halves to even. Adding 1.5 × 2²³ leaves them in the low bits. */
// @inline
export function toInteger(floats: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(floats, shift), shift);
}

/** Four pixels from their bands, which are clamped to bytes. */
// @inline
export function interleave(first: v128, second: v128, third: v128, fourth: v128): v128 {
  // A swizzle, because engines rebuild the mask of a general shuffle every time round a loop.
  const order = i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
  return i8x16.swizzle(toBytes(first, second, third, fourth), order);
}

/** Sixteen integers, clamped to bytes. */
// @inline
export function toBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** The order of the operands of `pmax` turns NaN into 0. */
// @inline
export function truncateToByte(floats: v128): v128 {
  return toInteger(f32x4.trunc(f32x4.pmin(f32x4.pmax(f32x4.splat(0), floats), f32x4.splat(255))));
}
