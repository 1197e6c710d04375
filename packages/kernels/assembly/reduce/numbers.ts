// Averages cells of 32-bit samples. Rounding depends on the grouping of the terms: Pillow adds each square
// of four samples in the samples' own type, and those sums in a double.
import { FLOAT32, INT32, loadSample, storeSample } from "../shared/sample-format";

// @inline
function addCells<T>(upper: usize, lower: usize, sums: usize, count: i32, width: i32): void {
  for (let cell = 0; cell < count; cell++, sums += 8) {
    let sum = load<f64>(sums);
    let x = 4 * cell * width;
    for (const lastPair = x + 4 * (width - 1); x < lastPair; x += 8) {
      const pair = load<T>(upper + x) + load<T>(upper + x, 4);
      sum += <f64>(lower ? pair + load<T>(lower + x) + load<T>(lower + x, 4) : pair);
    }
    if (width & 1) sum += <f64>(lower ? load<T>(upper + x) + load<T>(lower + x) : load<T>(upper + x));
    store<f64>(sums, sum);
  }
}

/** Cells that are two wide, two cells at a time. */
function addPairs(upper: usize, lower: usize, sums: usize, count: i32, format: i32): void {
  const following = load<f64>(sums + 8 * count);
  for (let at = 0; at < 8 * count; at += 16) {
    const above = v128.load(upper + at);
    const below = v128.load(lower + at);
    const a = evenLanes(above),
      b = oddLanes(above),
      c = evenLanes(below),
      d = oddLanes(below);
    const squares =
      format == FLOAT32
        ? f64x2.promote_low_f32x4(f32x4.add(f32x4.add(f32x4.add(a, b), c), d))
        : f64x2.convert_low_i32x4_s(i32x4.add(i32x4.add(a, b), i32x4.add(c, d)));
    v128.store(sums + at, f64x2.add(v128.load(sums + at), squares));
  }
  store<f64>(sums + 8 * count, following);
}

// @inline
function evenLanes(words: v128): v128 {
  return v128.shuffle<u32>(words, words, 0, 2, 0, 2);
}

// @inline
function oddLanes(words: v128): v128 {
  return v128.shuffle<u32>(words, words, 1, 3, 1, 3);
}

/** Adds two rows to the sums of `count` whole cells, or one row if `lower` is 0. */
export function addSquares(
  upper: usize,
  lower: usize,
  sums: usize,
  count: i32,
  width: i32,
  format: i32,
): void {
  if (width == 2 && lower) addPairs(upper, lower, sums, count, format);
  else if (format == FLOAT32) addCells<f32>(upper, lower, sums, count, width);
  else addCells<i32>(upper, lower, sums, count, width);
}

/** Adds one row to the sums of `count` cells that an edge cuts short, whose samples are added singly. */
export function addSingles(row: usize, sums: usize, count: i32, width: i32, format: i32): void {
  for (const end = sums + 8 * count; sums < end; sums += 8) {
    let sum = load<f64>(sums);
    for (const last = row + 4 * width; row < last; row += 4) sum += loadSample(row, format);
    store<f64>(sums, sum);
  }
}

/** Turns the sums of cells of `area` pixels into samples. */
export function divideSums(sums: usize, target: usize, count: i32, area: f64, format: i32): void {
  const reciprocal = 1 / area;
  if (format == FLOAT32) {
    for (let i = 0; i < count; i += 2) {
      const means = f64x2.mul(v128.load(sums + 8 * i), f64x2.splat(reciprocal));
      v128.store64_lane(target + 4 * i, f32x4.demote_f64x2_zero(means), 0);
    }
    return;
  }
  for (let i = 0; i < count; i++) {
    const mean = load<f64>(sums + 8 * i) * reciprocal;
    storeSample(target + 4 * i, mean + copysign(0.5, mean), INT32);
  }
}
