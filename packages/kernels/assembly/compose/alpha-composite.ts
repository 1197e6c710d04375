/** The two weights of a pixel add up to this: 255 with seven more bits, which still fits a signed 16-bit lane. */
const WHOLE: i32 = 255 << 7;

// @inline
function nearly255th(value: v128): v128 {
  return i32x4.shr_u(i32x4.add(value, i32x4.shr_u(value, 8)), 8);
}

/** Exact, though SIMD has no integer division: a rounded float quotient is right or one too many. */
// @inline
function divide(dividend: v128, divisor: v128): v128 {
  const quotient = f32x4.div(f32x4.convert_i32x4_s(dividend), f32x4.convert_i32x4_s(divisor));
  const rounded = v128.and(f32x4.add(quotient, f32x4.splat(8388608)), i32x4.splat(0xffff));
  const remainder = i32x4.sub(dividend, i32x4.mul(rounded, divisor));
  return i32x4.add(rounded, i32x4.shr_s(remainder, 31));
}

/** `pairs` and `weights` hold the upper layer in their low 16 bits, and the lower layer in their high 16. */
// @inline
function mixBand(pairs: v128, weights: v128): v128 {
  const sum = i32x4.dot_i16x8_s(pairs, weights);
  return i32x4.shr_u(nearly255th(i32x4.add(sum, i32x4.splat(128 << 7))), 7);
}

/** Porter and Duff's "over" on straight alpha, four pixels at a time. */
export function alphaComposite(lower: usize, upper: usize, output: usize, count: i32): void {
  const lowHalves = i32x4.splat(0xffff);
  const evenBytes = i32x4.splat(0x00ff00ff);
  let at: usize = 0;
  do {
    const under = v128.load(lower + at);
    const over = v128.load(upper + at);
    const overAlpha = i32x4.shr_u(over, 24);
    const overShare = i16x8.mul(overAlpha, i32x4.splat(255));
    const underShare = i16x8.mul(i32x4.shr_u(under, 24), v128.xor(overAlpha, i32x4.splat(255)));
    const total = i32x4.add(overShare, underShare);

    const overWeight = divide(i32x4.mul(overShare, i32x4.splat(WHOLE)), i32x4.max_s(total, i32x4.splat(1)));
    const weights = v128.or(overWeight, i32x4.shl(i32x4.sub(i32x4.splat(WHOLE), overWeight), 16));
    const redGreen = v128.bitselect(over, i32x4.shl(under, 16), lowHalves);
    const blueAlpha = v128.bitselect(i32x4.shr_u(over, 16), under, lowHalves);

    const red = mixBand(v128.and(redGreen, evenBytes), weights);
    const green = i32x4.shl(mixBand(i16x8.shr_u(redGreen, 8), weights), 8);
    const blue = i32x4.shl(mixBand(v128.and(blueAlpha, evenBytes), weights), 16);
    const alpha = i32x4.shl(nearly255th(i32x4.add(total, i32x4.splat(128))), 24);
    v128.store(output + at, v128.or(v128.or(red, green), v128.or(blue, alpha)));
    at += 16;
  } while (at < (<usize>count) << 2);
}
