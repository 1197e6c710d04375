/** Weights have this many bits of fraction, and table entries 6. */
const WEIGHT_BITS = 15;

/**
 * Interpolates between two colours of four 16-bit channels. The weights are negated, since a full weight
 * of 2¹⁵ fits 16 bits only so.
 */
// @inline
function mix(colors: v128, negatedWeights: v128): v128 {
  const pairs = i16x8.shuffle(colors, i64x2.shuffle(colors, colors, 1, 1), 0, 8, 1, 9, 2, 10, 3, 11);
  return i32x4.shr_s(i32x4.neg(i32x4.dot_i16x8_s(pairs, negatedWeights)), WEIGHT_BITS);
}

// @inline
function mixPlane(cell: usize, greenStep: usize, red: v128, green: v128): v128 {
  return mix(i16x8.narrow_i32x4_s(mix(v128.load(cell), red), mix(v128.load(cell + greenStep), red)), green);
}

/**
 * Maps `count` pixels through a table of 8-byte colours. `axes` has, for each of three bands and each of
 * its 256 values, a byte offset into the table and a pair of weights. Bits of `keep` come from the source.
 */
export function lookUpColors(
  count: usize,
  target: usize,
  source: usize,
  table: usize,
  axes: usize,
  greenStep: usize,
  blueStep: usize,
  keep: u32,
): void {
  const half = i32x4.splat(32);
  for (const end = source + (count << 2); source < end; source += 4, target += 4) {
    const r = axes + (usize(load<u8>(source)) << 3);
    const g = axes + (usize(load<u8>(source, 1)) << 3);
    const b = axes + (usize(load<u8>(source, 2)) << 3);
    const cell = table + load<usize>(r) + load<usize>(g, 2048) + load<usize>(b, 4096);
    const red = v128.load32_splat(r, 4);
    const green = v128.load32_splat(g, 2052);
    const planes = i16x8.narrow_i32x4_s(
      mixPlane(cell, greenStep, red, green),
      mixPlane(cell + blueStep, greenStep, red, green),
    );
    const color = i32x4.shr_s(i32x4.add(mix(planes, v128.load32_splat(b, 4100)), half), 6);
    const words = i16x8.narrow_i32x4_s(color, color);
    const bytes = i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0);
    store<u32>(target, (bytes & ~keep) | (load<u32>(source) & keep));
  }
}
