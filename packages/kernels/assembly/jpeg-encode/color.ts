// From a row of pixels to a row of each component, eight at a time.

import { weigh } from "../shared/jpeg-lanes";

/** JFIF's factors in 16 bits. Those of Y sum to 1 and the others to 0, so they can apply to G - R and G - B. */
const FACTORS = memory.data<i16>([-19595, -7471, 11059, -32768, -32768, 5329]);
/** Luma rounds a half up and is centred; chroma rounds a half down. Then the mask of red and blue. */
const WORDS = memory.data<i32>([32768 - (128 << 16), 32767, 0xff00ff]);
const GREEN_TWICE = memory.data<i8>([1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1]);

// @inline
function highHalves(a: v128, b: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(a, 16), i32x4.shr_s(b, 16));
}

// @inline
function chromaOf(a: v128, b: v128, index: usize, bias: v128): v128 {
  return highHalves(i32x4.add(weigh(a, FACTORS, index), bias), i32x4.add(weigh(b, FACTORS, index), bias));
}

// @inline
function lumaOf(differences: v128, greens: v128, bias: v128): v128 {
  return i32x4.add(i32x4.add(weigh(differences, FACTORS, 0), bias), i32x4.shl(greens, 16));
}

export function rgbToYcc(pixels: usize, count: usize, ys: usize, cbs: usize, crs: usize): void {
  const lumaBias = v128.load32_splat(WORDS);
  const chromaBias = v128.load32_splat(WORDS, 4);
  const redAndBlue = v128.load32_splat(WORDS, 8);
  const greenTwice = v128.load(GREEN_TWICE);
  for (let x: usize = 0; x < count << 1; x += 16, pixels += 32) {
    const first = v128.load(pixels);
    const second = v128.load(pixels, 16);
    const greens0 = i8x16.swizzle(first, greenTwice);
    const greens1 = i8x16.swizzle(second, greenTwice);
    const a = i16x8.sub(greens0, v128.and(first, redAndBlue));
    const b = i16x8.sub(greens1, v128.and(second, redAndBlue));
    v128.store(ys + x, highHalves(lumaOf(a, greens0, lumaBias), lumaOf(b, greens1, lumaBias)));
    v128.store(cbs + x, chromaOf(a, b, 1, chromaBias));
    v128.store(crs + x, chromaOf(a, b, 2, chromaBias));
  }
}

/** One byte of four-byte pixels. */
export function takeBand(pixels: usize, count: usize, band: i32, isInverted: bool, target: usize): void {
  // Flipping the top bit centres a byte, and flipping the others instead also inverts it.
  const flips = i8x16.splat(isInverted ? 0x7f : -0x80);
  const shift = 24 - 8 * band;
  for (let x: usize = 0; x < count << 1; x += 16, pixels += 32) {
    const a = i32x4.shr_s(i32x4.shl(v128.xor(v128.load(pixels), flips), shift), 24);
    const b = i32x4.shr_s(i32x4.shl(v128.xor(v128.load(pixels, 16), flips), shift), 24);
    v128.store(target + x, i16x8.narrow_i32x4_s(a, b));
  }
}

export function widenGrey(pixels: usize, count: usize, target: usize): void {
  const centre = i16x8.splat(128);
  for (let x: usize = 0; x < count; x += 8) {
    v128.store(target + (x << 1), i16x8.sub(v128.load8x8_u(pixels + x), centre));
  }
}
