// JFIF's YCbCr. To match Pillow, each term is rounded by itself to 64ths, and each sum is floored.
import { band, floatBand, interleave, toInteger } from "./lanes";

// @inline
function term(samples: v128, weight: f32): v128 {
  return f32x4.trunc(f32x4.add(f32x4.mul(samples, f32x4.splat(weight * 64)), f32x4.splat(0.5)));
}

// @inline
function whole(sixtyFourths: v128): v128 {
  return i32x4.shr_s(toInteger(sixtyFourths), 6);
}

// @inline
function mix(pixels: v128, red: f32, green: f32, blue: f32): v128 {
  const sum = f32x4.add(term(floatBand(pixels, 0), red), term(floatBand(pixels, 1), green));
  return whole(f32x4.add(sum, term(floatBand(pixels, 2), blue)));
}

export function rgbToYcbcr(count: usize, target: usize, source: usize): void {
  const neutral = i32x4.splat(128);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const pixels = v128.load(source + i);
    const cb = i32x4.add(mix(pixels, -0.16874, -0.33126, 0.5), neutral);
    const cr = i32x4.add(mix(pixels, 0.5, -0.41869, -0.08131), neutral);
    v128.store(target + i, interleave(mix(pixels, 0.299, 0.587, 0.114), cb, cr, i32x4.splat(255)));
  }
}

export function ycbcrToRgb(count: usize, target: usize, source: usize): void {
  const neutral = f32x4.splat(128);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const pixels = v128.load(source + i);
    const y = band(pixels, 0);
    const cb = f32x4.sub(floatBand(pixels, 1), neutral);
    const cr = f32x4.sub(floatBand(pixels, 2), neutral);
    const red = i32x4.add(y, whole(term(cr, 1.402)));
    const green = i32x4.add(y, whole(f32x4.add(term(cb, -0.34414), term(cr, -0.71414))));
    v128.store(target + i, interleave(red, green, i32x4.add(y, whole(term(cb, 1.772))), i32x4.splat(255)));
  }
}
