// Averages cells of eight-bit samples: first down the columns, then across their 32-bit sums.
import { zipHigh, zipLow } from "../shared/transposition";

/** Sums the columns of up to 257 rows, which is what 16 bits hold, on top of earlier sums if `resume`. */
export function sumColumns(
  source: usize,
  stride: i32,
  rowBytes: i32,
  rows: i32,
  sums: usize,
  resume: i32,
): void {
  const zero = i32x4.splat(0);
  const height = rows * stride;
  for (const end = source + rowBytes; source < end; source += 16, sums += 64) {
    let low = zero;
    let high = zero;
    for (let at = source, last = source + height; at < last; at += stride) {
      low = i16x8.add(low, v128.load8x8_u(at));
      high = i16x8.add(high, v128.load8x8_u(at, 8));
    }
    storeSums(sums, zipLow(low, zero, 2), resume);
    storeSums(sums + 16, zipHigh(low, zero, 2), resume);
    storeSums(sums + 32, zipLow(high, zero, 2), resume);
    storeSums(sums + 48, zipHigh(high, zero, 2), resume);
  }
}

// @inline
function storeSums(at: usize, sums: v128, resume: i32): void {
  v128.store(at, resume ? i32x4.add(sums, v128.load(at)) : sums);
}

/** Writes `count` averages of `width` column sums each. A cell has `area` pixels. */
export function average(sums: usize, target: usize, count: i32, width: i32, area: i32, pixelSize: i32): void {
  // Pillow divides by way of this reciprocal, which it computes in single precision.
  const reciprocal = <i32>(<f32>16777216 / <f32>area);
  const half = area >> 1;
  // Columns that are averaged one by one may as well be the bands of a wider pixel.
  if (pixelSize == 4 || width == 1) {
    const halves = i32x4.splat(half);
    const reciprocals = i32x4.splat(reciprocal);
    for (const end = target + count * pixelSize; target < end; target += 4) {
      let total = halves;
      for (const last = sums + 16 * width; sums < last; sums += 16) total = i32x4.add(total, v128.load(sums));
      storeTopBytes(target, i32x4.mul(total, reciprocals));
    }
    return;
  }
  const step = 4 * width;
  for (const end = target + count; target < end; target += 4, sums += 3 * step) {
    let a = half,
      b = half,
      c = half,
      d = half;
    for (const last = sums + step; sums < last; sums += 4) {
      a += load<i32>(sums);
      b += load<i32>(sums + step);
      c += load<i32>(sums + 2 * step);
      d += load<i32>(sums + 3 * step);
    }
    storeTopBytes(target, i32x4.mul(i32x4(a, b, c, d), i32x4.splat(reciprocal)));
  }
}

// @inline
function storeTopBytes(target: usize, words: v128): void {
  v128.store32_lane(target, i8x16.swizzle(words, i8x16(3, 7, 11, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)), 0);
}

/** Adds each pixel of a vector to its neighbour, giving 16-bit lanes. */
// @inline
function addNeighbours(pixels: v128, pixelSize: i32): v128 {
  if (pixelSize == 4)
    pixels = i8x16.swizzle(pixels, i8x16(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
  return i16x8.add(v128.and(pixels, i16x8.splat(255)), i16x8.shr_u(pixels, 8));
}

/** The commonest case in one step: `count` averages of two by two pixels. */
export function halve(source: usize, rowBytes: i32, target: usize, count: i32, pixelSize: i32): void {
  for (const end = target + count * pixelSize; target < end; target += 8, source += 16) {
    const total = i16x8.add(
      addNeighbours(v128.load(source), pixelSize),
      addNeighbours(v128.load(source + rowBytes), pixelSize),
    );
    const means = i16x8.shr_u(i16x8.add(total, i16x8.splat(2)), 2);
    v128.store64_lane(target, i8x16.narrow_i16x8_u(means, means), 0);
  }
}
