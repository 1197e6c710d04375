// A masked paste first gives every byte of the target a weight, and then mixes bytes, whatever their mode.

// @inline
function divide255(products: v128): v128 {
  const biased = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(biased, i16x8.shr_u(biased, 8)), 8);
}

/** Repeats the last byte of each mask pixel for each byte of a target pixel. `bilevel` makes it 0 or 255. */
export function spreadMask(
  mask: usize,
  maskSize: i32,
  weights: usize,
  targetSize: i32,
  count: i32,
  bilevel: bool,
): void {
  // One vector holds this many pixels of the wider of the two.
  const step = 16 / max(maskSize, targetSize);
  for (let lane = 0; lane < 16; lane++) store<u8>(weights + lane, (lane / targetSize + 1) * maskSize - 1);
  const indices = v128.load(weights);
  let done = 0;
  do {
    const spread = i8x16.swizzle(v128.load(mask), indices);
    v128.store(weights, bilevel ? i8x16.ne(spread, i8x16.splat(0)) : spread);
    mask += step * maskSize;
    weights += step * targetSize;
    done += step;
  } while (done < count);
}

/** Where the target is wholly transparent its colour means nothing, so any ink replaces that colour. */
export function replaceClearColors(target: usize, weights: usize, length: usize): void {
  const zero = i32x4.splat(0);
  let at: usize = 0;
  do {
    const weight = v128.load(weights + at);
    const clear = i32x4.eq(i32x4.shr_u(v128.load(target + at), 24), zero);
    const inked = v128.andnot(clear, i32x4.eq(weight, zero));
    v128.store(weights + at, v128.or(weight, i32x4.shr_u(inked, 8)));
    at += 16;
  } while (at < length);
}

// @inline
export function mix(under: v128, over: v128, weight: v128): v128 {
  const rest = v128.not(weight);
  const low = i16x8.add(i16x8.extmul_low_i8x16_u(under, rest), i16x8.extmul_low_i8x16_u(over, weight));
  const high = i16x8.add(i16x8.extmul_high_i8x16_u(under, rest), i16x8.extmul_high_i8x16_u(over, weight));
  return i8x16.narrow_i16x8_u(divide255(low), divide255(high));
}

export function mixByWeights(target: usize, source: usize, weights: usize, length: usize): void {
  let at: usize = 0;
  do {
    v128.store(target + at, mix(v128.load(target + at), v128.load(source + at), v128.load(weights + at)));
    at += 16;
  } while (at < length);
}

/** The source is taken as already weighted. The sum wraps, as in Pillow. */
export function mixPremultiplied(target: usize, source: usize, weights: usize, length: usize): void {
  let at: usize = 0;
  do {
    const under = v128.load(target + at);
    const rest = v128.not(v128.load(weights + at));
    const low = divide255(i16x8.extmul_low_i8x16_u(under, rest));
    const high = divide255(i16x8.extmul_high_i8x16_u(under, rest));
    v128.store(target + at, i8x16.add(i8x16.narrow_i16x8_u(low, high), v128.load(source + at)));
    at += 16;
  } while (at < length);
}
