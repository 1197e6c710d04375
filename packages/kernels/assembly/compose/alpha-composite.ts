import { mix } from "./mask";

/** The two weights of a pixel add up to this: 255 with seven more bits, which still fits a signed 16-bit lane. */
const WHOLE: i32 = 255 << 7;

/** Nearly `value / 255`, times 256. */
// @inline
function over255(value: v128): v128 {
  return i32x4.add(value, i32x4.shr_u(value, 8));
}

/** Exact, though SIMD has no integer division: a rounded float quotient is right or one too many. */
// @inline
function divide(dividend: v128, divisor: v128): v128 {
  const quotient = f32x4.div(f32x4.convert_i32x4_s(dividend), f32x4.convert_i32x4_s(divisor));
  const magic = f32x4.splat(8388608);
  const rounded = v128.xor(f32x4.add(quotient, magic), magic);
  const remainder = i32x4.sub(dividend, i32x4.mul(rounded, divisor));
  return i32x4.add(rounded, i32x4.shr_s(remainder, 31));
}

/** `pairs` and `weights` hold the upper layer in their low 16 bits, and the lower layer in their high 16. */
// @inline
function mixBand(pairs: v128, weights: v128): v128 {
  return i32x4.shr_u(over255(i32x4.add(i32x4.dot_i16x8_s(pairs, weights), i32x4.splat(128 << 7))), 15);
}

// @inline
function layer(under: v128, over: v128): v128 {
  const byte = i32x4.splat(255);
  const overAlpha = i32x4.shr_u(over, 24);
  const overShare = i16x8.mul(overAlpha, byte);
  const total = i32x4.add(overShare, i16x8.mul(i32x4.shr_u(under, 24), v128.xor(overAlpha, byte)));
  const overWeight = divide(i32x4.mul(overShare, i32x4.splat(WHOLE)), i32x4.max_s(total, byte));
  const weights = v128.or(overWeight, i32x4.shl(i32x4.sub(i32x4.splat(WHOLE), overWeight), 16));

  const redGreen = i16x8.shuffle(over, i32x4.shl(under, 16), 0, 9, 2, 11, 4, 13, 6, 15);
  const blueAlpha = i16x8.shuffle(i32x4.shr_u(over, 16), under, 0, 9, 2, 11, 4, 13, 6, 15);
  const evenBytes = i16x8.splat(255);
  const red = mixBand(v128.and(redGreen, evenBytes), weights);
  const green = i32x4.shl(mixBand(i16x8.shr_u(redGreen, 8), weights), 8);
  const blue = i32x4.shl(mixBand(v128.and(blueAlpha, evenBytes), weights), 16);
  const alpha = i32x4.shl(i32x4.shr_u(over255(i32x4.add(total, i32x4.splat(128))), 8), 24);
  return v128.or(v128.or(red, green), v128.or(blue, alpha));
}

/** Porter and Duff's "over" on straight alpha, four pixels at a time. */
export function alphaComposite(lower: usize, upper: usize, output: usize, count: i32): void {
  let at: usize = 0;
  do {
    const under = v128.load(lower + at);
    const over = v128.load(upper + at);
    if (i32x4.bitmask(i8x16.eq(under, i8x16.splat(-1))) == 15) {
      // On an opaque background, the weights are simply alpha and the rest of 255.
      const alphas = i8x16.swizzle(over, i32x4(0xff030303, 0xff070707, 0xff0b0b0b, 0xff0f0f0f));
      v128.store(output + at, mix(under, over, alphas));
    } else {
      v128.store(output + at, layer(under, over));
    }
    at += 16;
  } while (at < (<usize>count) << 2);
}
