// Takes four-byte pixels to and from colours multiplied by alpha, in place and in whole vectors.

function isOpaque(pixels: usize, bytes: i32): bool {
  const end = pixels + bytes;
  for (; pixels + 16 <= end; pixels += 16) {
    if ((i8x16.bitmask(i8x16.eq(v128.load(pixels), i8x16.splat(-1))) & 0x8888) != 0x8888) return false;
  }
  for (; pixels < end; pixels += 4) if (load<u8>(pixels, 3) != 255) return false;
  return true;
}

/** Rounds `a * b / 255` into the upper byte of each 16-bit lane. */
// @inline
function scaleLanes(a: v128, b: v128): v128 {
  const biased = i16x8.add(i16x8.mul(a, b), i16x8.splat(128));
  return i16x8.add(biased, i16x8.shr_u(biased, 8));
}

/** The first three bands times the fourth, which is kept. */
// @inline
export function scaleByLast(pixels: v128): v128 {
  const lowBytes = i16x8.splat(255);
  const last = i8x16.swizzle(pixels, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
  const even = scaleLanes(v128.and(pixels, lowBytes), last);
  const odd = scaleLanes(i16x8.shr_u(pixels, 8), v128.or(last, i32x4.splat(255 << 16)));
  return v128.or(i16x8.shr_u(even, 8), v128.andnot(odd, lowBytes));
}

export function premultiply(pixels: usize, bytes: i32): void {
  if (isOpaque(pixels, bytes)) return;
  const end = pixels + bytes;
  do {
    v128.store(pixels, scaleByLast(v128.load(pixels)));
    pixels += 16;
  } while (pixels < end);
}

/**
 * `floor(sample * factor)`, at most 255. The true quotient is whole or 1/255 short of it at the closest, so
 * a nudge of half that absorbs the error of floats. Adding 1.5 * 2^23 rounds it into the lowest bits.
 */
// @inline
function restore(samples: v128, factor: v128): v128 {
  const byte = i32x4.splat(255);
  const quotient = f32x4.mul(f32x4.convert_i32x4_s(v128.and(samples, byte)), factor);
  const nudged = f32x4.sub(f32x4.pmin(quotient, f32x4.splat(255)), f32x4.splat(0.498));
  return v128.and(f32x4.add(nudged, f32x4.splat(12582912)), byte);
}

/** Transparent pixels keep their colour. */
export function unpremultiply(pixels: usize, bytes: i32): void {
  if (isOpaque(pixels, bytes)) return;
  const full = f32x4.splat(255);
  const end = pixels + bytes;
  do {
    const scaled = v128.load(pixels);
    const alpha = i32x4.shr_u(scaled, 24);
    const divisor = v128.or(f32x4.convert_i32x4_s(alpha), v128.and(full, i32x4.eq(alpha, i32x4.splat(0))));
    const factor = f32x4.div(full, divisor);
    const red = restore(scaled, factor);
    const green = i32x4.shl(restore(i32x4.shr_u(scaled, 8), factor), 8);
    const blue = i32x4.shl(restore(i32x4.shr_u(scaled, 16), factor), 16);
    v128.store(pixels, v128.or(v128.or(red, green), v128.or(blue, i32x4.shl(alpha, 24))));
    pixels += 16;
  } while (pixels < end);
}
