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

/** Adds two rows to the sums of `count` whole cells, or one row if `lower` is 0. */
export function addSquares(
  upper: usize,
  lower: usize,
  sums: usize,
  count: i32,
  width: i32,
  format: i32,
): void {
  if (format == FLOAT32) addCells<f32>(upper, lower, sums, count, width);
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
  for (let i = 0; i < count; i++) {
    const mean = load<f64>(sums + 8 * i) * reciprocal;
    if (format == FLOAT32) storeSample(target + 4 * i, mean, FLOAT32);
    else storeSample(target + 4 * i, mean + copysign(0.5, mean), INT32);
  }
}
