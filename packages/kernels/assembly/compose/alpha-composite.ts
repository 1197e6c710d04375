import { mix } from "./mask";

/** The two weights of a pixel add up to this: 255 with seven more bits, which still fits a signed 16-bit lane. */
const WHOLE: i32 = 255 << 7;

/**
 * For each pair of alphas, the weight of the upper layer in the low half of a word, and the resulting alpha in
 * the high half. Four scalar look-ups take half the time of an exact division in vectors.
 */
const SHARES = memory.data(4 << 16, 64);
let hasShares = false;

function tabulateShares(): void {
  for (let over = 0; over < 256; over++) {
    for (let under = 0; under < 256; under++) {
      const total = over * 255 + under * (255 - over);
      const weight = (over * 255 * WHOLE) / max(total, 1);
      store<u32>(SHARES + (over << 10) + (under << 2), weight | (((total + 127) / 255) << 16));
    }
  }
  hasShares = true;
}

// @inline
function shareOf(lower: usize, upper: usize): usize {
  return (usize(load<u8>(upper, 3)) << 10) + (usize(load<u8>(lower, 3)) << 2);
}

/** The low halves of the words of one vector, and the high halves of those of another. */
// @inline
function halves(low: v128, high: v128): v128 {
  return i16x8.shuffle(low, high, 0, 9, 2, 11, 4, 13, 6, 15);
}

/** The weighted mean of each pair, with 15 bits of fraction. */
// @inline
function weigh(pairs: v128, weights: v128): v128 {
  const sum = i32x4.add(i32x4.dot_i16x8_s(pairs, weights), i32x4.splat(128 << 7));
  return i32x4.add(sum, i32x4.shr_u(sum, 8));
}

// @inline
function layer(lower: usize, upper: usize): v128 {
  let shares = v128.load32_zero(shareOf(lower, upper), SHARES);
  shares = v128.load32_lane(shareOf(lower + 4, upper + 4), shares, 1, SHARES);
  shares = v128.load32_lane(shareOf(lower + 8, upper + 8), shares, 2, SHARES);
  shares = v128.load32_lane(shareOf(lower + 12, upper + 12), shares, 3, SHARES);
  const weights = halves(shares, i32x4.shl(i16x8.sub(i16x8.splat(i16(WHOLE)), shares), 16));

  // Loading from two bytes aside does the work of a shift.
  const redGreen = halves(v128.load(upper), v128.load(lower - 2));
  const blueAlpha = halves(v128.load(upper, 2), v128.load(lower));
  const red = i32x4.shr_u(weigh(v128.and(redGreen, i16x8.splat(255)), weights), 15);
  const green = i32x4.shr_u(weigh(i16x8.shr_u(redGreen, 8), weights), 15);
  const blue = i32x4.shl(weigh(v128.and(blueAlpha, i16x8.splat(255)), weights), 1);
  return v128.or(halves(red, blue), i16x8.shl(halves(green, shares), 8));
}

/** On an opaque background, the weights are simply alpha and the rest of 255. */
// @inline
function layerOnOpaque(lower: usize, upper: usize): v128 {
  const over = v128.load(upper);
  return mix(
    v128.load(lower),
    over,
    i8x16.swizzle(over, i32x4(0xff030303, 0xff070707, 0xff0b0b0b, 0xff0f0f0f)),
  );
}

/** Whether 16 pixels are all opaque. */
// @inline
function isOpaque(pixels: usize): bool {
  const front = v128.and(v128.load(pixels), v128.load(pixels, 16));
  const all = v128.and(front, v128.and(v128.load(pixels, 32), v128.load(pixels, 48)));
  return i32x4.bitmask(i8x16.eq(all, i8x16.splat(-1))) == 15;
}

/** Porter and Duff's "over" on straight alpha. */
export function alphaComposite(lower: usize, upper: usize, output: usize, count: i32): void {
  if (!hasShares) tabulateShares();
  const end = output + (usize(count) << 2);
  do {
    if (isOpaque(lower)) {
      v128.store(output, layerOnOpaque(lower, upper));
      v128.store(output, layerOnOpaque(lower + 16, upper + 16), 16);
      v128.store(output, layerOnOpaque(lower + 32, upper + 32), 32);
      v128.store(output, layerOnOpaque(lower + 48, upper + 48), 48);
    } else {
      v128.store(output, layer(lower, upper));
      v128.store(output, layer(lower + 16, upper + 16), 16);
      v128.store(output, layer(lower + 32, upper + 32), 32);
      v128.store(output, layer(lower + 48, upper + 48), 48);
    }
    lower += 64;
    upper += 64;
  } while ((output += 64) < end);
}
