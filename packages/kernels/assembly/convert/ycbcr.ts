// JFIF's YCbCr. To match Pillow, each term is rounded by itself to 64ths, and each sum is floored.
import { band, floatBand, interleave } from "./lanes";

/** Floats this large have no fraction, so a sum that starts here rounds each term and holds it in its low bits. */
// @inline
function emptySum(): v128 {
  return f32x4.splat(12582912);
}

/** Pillow rounds by adding a half and truncating, which leaves a negative term 1 higher. */
// @inline
function addTerm(sum: v128, samples: v128, weight: f32, signed: bool = false): v128 {
  const term = f32x4.mul(samples, f32x4.splat(weight * 64));
  const rounded = f32x4.add(sum, term);
  return signed || weight < 0 ? i32x4.sub(rounded, f32x4.lt(term, f32x4.splat(0))) : rounded;
}

// @inline
function whole(sum: v128, offset: i32 = 0): v128 {
  return i32x4.shr_s(i32x4.sub(sum, i32x4.splat(reinterpret<i32>(<f32>12582912) - 64 * offset)), 6);
}

export function rgbToYcbcr(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const red = floatBand(pixels, 0);
    const green = floatBand(pixels, 1);
    const blue = floatBand(pixels, 2);
    const y = addTerm(addTerm(addTerm(emptySum(), red, 0.299), green, 0.587), blue, 0.114);
    const cb = addTerm(addTerm(addTerm(emptySum(), red, -0.16874), green, -0.33126), blue, 0.5);
    const cr = addTerm(addTerm(addTerm(emptySum(), red, 0.5), green, -0.41869), blue, -0.08131);
    v128.store(target + i, interleave(whole(y), whole(cb, 128), whole(cr, 128), i32x4.splat(255)));
  } while ((i += 16) < count << 2);
}

export function ycbcrToRgb(count: usize, target: usize, source: usize): void {
  const neutral = f32x4.splat(128);
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const y = i32x4.add(emptySum(), i32x4.shl(band(pixels, 0), 6));
    const cb = f32x4.sub(floatBand(pixels, 1), neutral);
    const cr = f32x4.sub(floatBand(pixels, 2), neutral);
    const red = whole(addTerm(y, cr, 1.402, true));
    const green = whole(addTerm(addTerm(y, cb, -0.34414), cr, -0.71414));
    v128.store(target + i, interleave(red, green, whole(addTerm(y, cb, 1.772, true)), i32x4.splat(255)));
  } while ((i += 16) < count << 2);
}
