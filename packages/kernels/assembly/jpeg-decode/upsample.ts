// Doubling uses a triangle filter: three parts of the nearer sample and one of the farther. Rounding alternates
// between neighbours, so that it adds no bias.

// @inline
function blend(near: v128, far: v128): v128 {
  return i16x8.add(i16x8.add(near, near), i16x8.add(near, far));
}

/**
 * Doubles the width of `count` samples that are blended from two rows; pass one row twice to keep the height.
 * The biases are in sixteenths. `sums` is scratch for `count + 2` values of 16 bits.
 */
export function upsampleAcross(
  near: usize,
  far: usize,
  count: usize,
  evenBias: i32,
  oddBias: i32,
  sums: usize,
  target: usize,
): void {
  for (let x: usize = 0; x < count; x += 16) {
    const at = sums + (x << 1);
    v128.store(at, blend(v128.load8x8_u(near + x), v128.load8x8_u(far + x)), 2);
    v128.store(at, blend(v128.load8x8_u(near + x, 8), v128.load8x8_u(far + x, 8)), 18);
  }
  store<u16>(sums, load<u16>(sums, 2));
  store<u16>(sums + (count << 1), load<u16>(sums + (count << 1)), 2);

  const evenBiases = i16x8.splat(<i16>evenBias);
  const oddBiases = i16x8.splat(<i16>oddBias);
  for (let x: usize = 0; x < count << 1; x += 16) {
    const middle = v128.load(sums + x, 2);
    const triple = i16x8.add(i16x8.add(middle, middle), middle);
    const even = i16x8.shr_u(i16x8.add(i16x8.add(triple, v128.load(sums + x)), evenBiases), 4);
    const odd = i16x8.shr_u(i16x8.add(i16x8.add(triple, v128.load(sums + x, 4)), oddBiases), 4);
    v128.store(target + x, v128.or(even, i16x8.shl(odd, 8)));
  }
}

/** One row of a plane of doubled height. The bias is in quarters. */
export function upsampleDown(near: usize, far: usize, count: usize, bias: i32, target: usize): void {
  const biases = i16x8.splat(<i16>bias);
  for (let x: usize = 0; x < count; x += 8) {
    const samples = i16x8.shr_u(
      i16x8.add(blend(v128.load8x8_u(near + x), v128.load8x8_u(far + x)), biases),
      2,
    );
    v128.store64_lane(target + x, i8x16.narrow_i16x8_u(samples, samples), 0);
  }
}

const PATTERN = memory.data(16, 16);

/** Writes each of `count` samples `times` times. */
export function repeatSamples(source: usize, count: usize, times: usize, target: usize): void {
  for (let lane: usize = 0; lane < 16; lane++) store<u8>(PATTERN + lane, <u8>(lane / times));
  const pattern = v128.load(PATTERN);
  for (let x: usize = 0, step: usize = 16 / times; x < count; x += step) {
    v128.store(target + x * times, i8x16.swizzle(v128.load(source + x), pattern));
  }
}
