// Steps that scale three bands by the fourth.
import { alphaMask, band, floatBand, interleave, toInteger } from "./lanes";

/** Products of two bytes, divided by 255 and rounded. */
// @inline
function divide255(products: v128): v128 {
  const biased = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(biased, i16x8.shr_u(biased, 8)), 8);
}

/** The first three bands times the fourth, which is kept. */
// @inline
function scaleByLast(pixels: v128): v128 {
  const odd = i16x8.shr_u(pixels, 8);
  const factors = i8x16.swizzle(pixels, i32x4(0x80038003, 0x80078007, 0x800b800b, 0x800f800f));
  const scaledEven = divide255(i16x8.mul(v128.and(pixels, i16x8.splat(255)), factors));
  const scaledOdd = divide255(i16x8.mul(v128.or(odd, i32x4.splat(0xff0000)), factors));
  return v128.or(scaledEven, i16x8.shl(scaledOdd, 8));
}

/** Wholly opaque strips are common, and scaling leaves them as they are. If not, `target` holds anything. */
function copyIfOpaque(count: usize, target: usize, source: usize): bool {
  if (load<u8>(source, 3) !== 255) return false;
  let shared = i32x4.splat(-1);
  // The last vector may reach past the strip.
  v128.store(source + (count << 2), shared);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const pixels = v128.load(source + i);
    shared = v128.and(shared, pixels);
    v128.store(target + i, pixels);
  }
  return !v128.any_true(v128.andnot(alphaMask(), shared));
}

export function premultiply(count: usize, target: usize, source: usize): void {
  if (copyIfOpaque(count, target, source)) return;
  let i: usize = 0;
  do {
    v128.store(target + i, scaleByLast(v128.load(source + i)));
  } while ((i += 16) < count << 2);
}

/** A quotient's fraction is at most 254/255, so rounding it less 0.499 floors it despite float error. */
// @inline
function scaleUp(pixels: v128, index: i32, factors: v128): v128 {
  return toInteger(f32x4.sub(f32x4.mul(floatBand(pixels, index), factors), f32x4.splat(0.499)));
}

/** Colours of alpha 0 are kept as they are. */
// @inline
function divideByLast(pixels: v128): v128 {
  const alpha = band(pixels, 3);
  const divisors = v128.or(alpha, v128.and(i32x4.eq(alpha, i32x4.splat(0)), i32x4.splat(255)));
  const factors = f32x4.div(f32x4.splat(255), f32x4.convert_i32x4_s(divisors));
  return interleave(
    scaleUp(pixels, 0, factors),
    scaleUp(pixels, 1, factors),
    scaleUp(pixels, 2, factors),
    alpha,
  );
}

export function unpremultiply(count: usize, target: usize, source: usize): void {
  if (copyIfOpaque(count, target, source)) return;
  let i: usize = 0;
  do {
    v128.store(target + i, divideByLast(v128.load(source + i)));
  } while ((i += 16) < count << 2);
}

export function cmykToRgb(count: usize, target: usize, source: usize): void {
  const opaque = alphaMask();
  let i: usize = 0;
  do {
    v128.store(target + i, v128.or(scaleByLast(v128.not(v128.load(source + i))), opaque));
  } while ((i += 16) < count << 2);
}
