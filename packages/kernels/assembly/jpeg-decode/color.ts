// From one row of each component to four-byte pixels, sixteen at a time.

import { zipHigh8, zipHigh16, zipLow8, zipLow16 } from "../shared/jpeg-lanes";

/**
 * JFIF's factors in 15 bits, which give libjpeg's result for every input: 0.402 of Cr for red, 0.772 of Cb for
 * blue, and -0.344 of Cb with -0.714 of Cr for green. Then the centre of Cb and Cr, and a half.
 */
const FACTORS = memory.data<i16>([13173, 25297, -11277, -23401, 128, 0, 16384, 0]);

// @inline
function storePixels(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow8(a, b);
  const cdLow = zipLow8(c, d);
  const abHigh = zipHigh8(a, b);
  const cdHigh = zipHigh8(c, d);
  v128.store(target, zipLow16(abLow, cdLow));
  v128.store(target, zipHigh16(abLow, cdLow), 16);
  v128.store(target, zipLow16(abHigh, cdHigh), 32);
  v128.store(target, zipHigh16(abHigh, cdHigh), 48);
}

// @inline
function addScaled(luma: v128, chroma: v128, fraction: v128): v128 {
  return i16x8.add(i16x8.add(luma, chroma), i16x8.q15mulr_sat_s(chroma, fraction));
}

// @inline
function greenOf(luma: v128, cb: v128, cr: v128, factors: v128, half: v128): v128 {
  const low = i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(zipLow16(cb, cr), factors), half), 15);
  const high = i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(zipHigh16(cb, cr), factors), half), 15);
  return i16x8.add(luma, i16x8.narrow_i32x4_s(low, high));
}

/** Converts YCbCr to RGB. The fourth byte comes from the row `fourth`. */
export function yccToRgb(
  ys: usize,
  cbs: usize,
  crs: usize,
  fourth: usize,
  count: usize,
  target: usize,
): void {
  const forRed = v128.load16_splat(FACTORS);
  const forBlue = v128.load16_splat(FACTORS, 2);
  const forGreen = v128.load32_splat(FACTORS, 4);
  const centre = v128.load16_splat(FACTORS, 8);
  const half = v128.load32_splat(FACTORS, 12);
  for (let x: usize = 0; x < count; x += 16, target += 64) {
    const y0 = v128.load8x8_u(ys + x);
    const cb0 = i16x8.sub(v128.load8x8_u(cbs + x), centre);
    const cr0 = i16x8.sub(v128.load8x8_u(crs + x), centre);
    const y1 = v128.load8x8_u(ys + x, 8);
    const cb1 = i16x8.sub(v128.load8x8_u(cbs + x, 8), centre);
    const cr1 = i16x8.sub(v128.load8x8_u(crs + x, 8), centre);
    storePixels(
      target,
      i8x16.narrow_i16x8_u(addScaled(y0, cr0, forRed), addScaled(y1, cr1, forRed)),
      i8x16.narrow_i16x8_u(greenOf(y0, cb0, cr0, forGreen, half), greenOf(y1, cb1, cr1, forGreen, half)),
      i8x16.narrow_i16x8_u(addScaled(y0, cb0, forBlue), addScaled(y1, cb1, forBlue)),
      v128.load(fourth + x),
    );
  }
}

/** Puts four rows side by side. */
export function interleave(a: usize, b: usize, c: usize, d: usize, count: usize, target: usize): void {
  for (let x: usize = 0; x < count; x += 16, target += 64) {
    storePixels(target, v128.load(a + x), v128.load(b + x), v128.load(c + x), v128.load(d + x));
  }
}

/** XORs each of `count` pixels with `mask`. */
export function invert(pixels: usize, count: usize, mask: i32): void {
  const masks = i32x4.splat(mask);
  for (const end = pixels + (count << 2); pixels < end; pixels += 16) {
    v128.store(pixels, v128.xor(v128.load(pixels), masks));
  }
}

/** The luma of a file that stores RGB, one byte a pixel. */
export function rgbToGrey(reds: usize, greens: usize, blues: usize, count: usize, target: usize): void {
  for (let x: usize = 0; x < count; x++) {
    const sum =
      19595 * <i32>load<u8>(reds + x) + 38470 * <i32>load<u8>(greens + x) + 7471 * <i32>load<u8>(blues + x);
    store<u8>(target + x, (sum + 32768) >> 16);
  }
}
