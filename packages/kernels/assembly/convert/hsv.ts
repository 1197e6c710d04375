// HSV with every band in 0..255. Pillow's bytes depend on which steps are single and which are double
// precision, so the double ones run on each half of a vector in turn.
import { band, floatBand, interleave, toInteger } from "./lanes";

// @inline
function low(floats: v128): v128 {
  return f64x2.promote_low_f32x4(floats);
}

// @inline
function high(floats: v128): v128 {
  return low(v128.shuffle<f64>(floats, floats, 1, 1));
}

/** The 32-bit integers in two pairs of whole doubles. */
// @inline
function joinIntegers(first: v128, second: v128): v128 {
  const shift = f64x2.splat(6755399441055744);
  return v128.shuffle<i32>(f64x2.add(first, shift), f64x2.add(second, shift), 0, 2, 4, 6);
}

// @inline
function fractionToByte(fractions: v128): v128 {
  return f64x2.floor(f64x2.mul(fractions, f64x2.splat(255)));
}

// @inline
function roundToSingle(doubles: v128): v128 {
  return low(f32x4.demote_f64x2_zero(doubles));
}

/** The hue byte for an angle of `base + ahead - behind` sixths of a turn. */
// @inline
function hueByte(base: v128, ahead: v128, behind: v128): v128 {
  const sixths = roundToSingle(f64x2.sub(f64x2.add(base, ahead), behind));
  const turns = f64x2.add(f64x2.div(sixths, f64x2.splat(6)), f64x2.splat(1));
  return fractionToByte(roundToSingle(f64x2.sub(turns, f64x2.floor(turns))));
}

// @inline
function choose(ifFirst: v128, first: v128, ifSecond: v128, second: v128, otherwise: v128): v128 {
  return v128.bitselect(first, v128.bitselect(second, otherwise, ifSecond), ifFirst);
}

export function rgbToHsv(count: usize, target: usize, source: usize): void {
  const one = f32x4.splat(1);
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const red = floatBand(pixels, 0);
    const green = floatBand(pixels, 1);
    const blue = floatBand(pixels, 2);
    const value = f32x4.pmax(red, f32x4.pmax(green, blue));
    const chroma = f32x4.sub(value, f32x4.pmin(red, f32x4.pmin(green, blue)));
    const isRed = f32x4.eq(red, value);
    const isGreen = f32x4.eq(green, value);

    // Greys divide 0 by 1, which gives them hue and saturation 0.
    const divisor = f32x4.pmax(chroma, one);
    const base = choose(isRed, f32x4.splat(0), isGreen, f32x4.splat(2), f32x4.splat(4));
    const ahead = f32x4.div(f32x4.sub(value, choose(isRed, blue, isGreen, red, green)), divisor);
    const behind = f32x4.div(f32x4.sub(value, choose(isRed, green, isGreen, blue, red)), divisor);
    const hue = joinIntegers(
      hueByte(low(base), low(ahead), low(behind)),
      hueByte(high(base), high(ahead), high(behind)),
    );
    const ratio = f32x4.div(chroma, f32x4.pmax(value, one));
    const saturation = joinIntegers(fractionToByte(low(ratio)), fractionToByte(high(ratio)));
    v128.store(target + i, interleave(hue, saturation, toInteger(value), i32x4.splat(255)));
  } while ((i += 16) < count << 2);
}

/** The band that changes within a sixth: `value × (1 − saturation × (1 + step))`, rounded. */
// @inline
function ramp(value: v128, saturation: v128, step: v128): v128 {
  const kept = f64x2.sub(f64x2.splat(1), f64x2.mul(saturation, f64x2.add(f64x2.splat(1), step)));
  return f64x2.floor(f64x2.add(f64x2.mul(value, kept), f64x2.splat(0.5)));
}

export function hsvToRgb(count: usize, target: usize, source: usize): void {
  const one = f32x4.splat(1);
  const full = f32x4.splat(255);
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const scaledHue = f32x4.mul(floatBand(pixels, 0), f32x4.splat(6));
    const sixths = f32x4.floor(f32x4.div(scaledHue, full));
    const along = f32x4.div(f32x4.sub(scaledHue, f32x4.mul(sixths, full)), full);
    const saturation = f32x4.div(floatBand(pixels, 1), full);
    const value = floatBand(pixels, 2);
    const sector = toInteger(sixths);

    // In odd sixths the band falls, and its loss is a single-precision product.
    const falls = i32x4.shr_s(i32x4.shl(sector, 31), 31);
    const depth = v128.bitselect(f32x4.mul(saturation, along), saturation, falls);
    const step = v128.andnot(f32x4.neg(along), falls);
    const middle = joinIntegers(
      ramp(low(value), low(depth), low(step)),
      ramp(high(value), high(depth), high(step)),
    );
    const least = toInteger(f32x4.mul(value, f32x4.sub(one, saturation)));
    const sorted = interleave(band(pixels, 2), middle, least, i32x4.splat(255));
    v128.store(target + i, i8x16.swizzle(sorted, placesFor(sector)));
  } while ((i += 16) < count << 2);
}

/** Swizzle indices that send each pixel's (greatest, middle, least) to red, green and blue. */
// @inline
function placesFor(sector: v128): v128 {
  // Each band follows the same cycle, two sixths apart; the last entry of the table keeps the fourth byte.
  const cycle = i8x16(0, 1, 2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0, 0, 0, 3);
  const phases = i32x4.add(i32x4.mul(sector, i32x4.splat(0x010101)), i32x4.splat(0x0f020400));
  return i8x16.add(i8x16.swizzle(cycle, phases), i32x4(0, 0x04040404, 0x08080808, 0x0c0c0c0c));
}
