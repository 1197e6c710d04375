// Filtering reads only unfiltered bytes, so it takes 16 at a time whatever the size of a pixel.

import { AVERAGE, floorMean, NONE, PAETH, SUB, UP } from "./filters";

// @inline
function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

// @inline
function paeth(left: v128, up: v128, corner: v128): v128 {
  const toLeft = distance(up, corner);
  const toUp = distance(left, corner);
  // With both neighbours on one side of the corner, it is the farthest of the three: 255 stands for that.
  const sameSide = i8x16.eq(i8x16.ge_u(up, corner), i8x16.ge_u(left, corner));
  const toCorner = v128.or(distance(toLeft, toUp), sameSide);
  const nearer = i8x16.min_u(toLeft, toUp);
  const neighbour = v128.bitselect(left, up, i8x16.eq(nearer, toLeft));
  return v128.bitselect(neighbour, corner, i8x16.le_u(nearer, toCorner));
}

// @inline
function residue(type: i32, at: usize, stride: usize, step: usize): v128 {
  const bytes = v128.load(at);
  if (type == NONE) return bytes;
  if (type == UP) return i8x16.sub(bytes, v128.load(at - stride));
  const left = v128.load(at - step);
  if (type == SUB) return i8x16.sub(bytes, left);
  const up = v128.load(at - stride);
  if (type == AVERAGE) return i8x16.sub(bytes, floorMean(left, up));
  return i8x16.sub(bytes, paeth(left, up, v128.load(at - stride - step)));
}

/** Bytes that 16-bit sums can take between two looks at the total. */
const BATCH: usize = 512;

/** The sum of a filter's residues as distances from 0. It gives up once that reaches `limit`. */
// @inline
function cost(type: i32, row: usize, stride: usize, length: usize, step: usize, limit: u64): u64 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const end = row + length;
  let total: u64 = 0;
  for (let at = row; at < end && total < limit;) {
    let sums = i16x8.splat(0);
    for (const stop = min(at + BATCH, end); at < stop; at += 16) {
      let sizes = i8x16.abs(residue(type, at, stride, step));
      if (end - at < 16) sizes = v128.and(sizes, i8x16.lt_s(lanes, i8x16.splat((end - at) as i8)));
      sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(sizes));
    }
    const pairs = i32x4.extadd_pairwise_i16x8_u(sums);
    const halves = i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
    total += ((halves >>> 32) + (halves & 0xffffffff)) as u64;
  }
  return total;
}

/** The filter with the least cost, which is the specification's advice. Of equals, the first here wins. */
function chooseFilter(row: usize, stride: usize, length: usize, step: usize, tryAverage: bool): i32 {
  let best = UP;
  let least = cost(UP, row, stride, length, step, u64.MAX_VALUE);
  let next = cost(SUB, row, stride, length, step, least);
  if (next < least) {
    best = SUB;
    least = next;
  }
  next = tryAverage ? cost(AVERAGE, row, stride, length, step, least) : least;
  if (next < least) {
    best = AVERAGE;
    least = next;
  }
  next = cost(PAETH, row, stride, length, step, least);
  if (next < least) {
    best = PAETH;
    least = next;
  }
  // No filter at all wins a tie.
  return cost(NONE, row, stride, length, step, least + 1) <= least ? NONE : best;
}

// @inline
function apply(type: i32, row: usize, stride: usize, length: usize, step: usize, target: usize): void {
  for (let at: usize = 0; at < length; at += 16)
    v128.store(target + at, residue(type, row + at, stride, step));
}

/**
 * Filters `count` rows of `length` bytes, with pixels `step` bytes apart, and writes each after its filter type.
 * The rows at `source` are `stride` apart and follow the row above the first; eight zeros come before each.
 * `choices` is how many filters to choose from: 1 for none, 4 for all but the average, or 5.
 */
export function filterRows(
  source: usize,
  stride: usize,
  target: usize,
  count: i32,
  length: usize,
  step: usize,
  choices: i32,
): void {
  for (let row = 0; row < count; row++) {
    const type = choices == 1 ? NONE : chooseFilter(source, stride, length, step, choices == 5);
    store<u8>(target++, type);
    if (type == NONE) memory.copy(target, source, length);
    else if (type == SUB) apply(SUB, source, stride, length, step, target);
    else if (type == UP) apply(UP, source, stride, length, step, target);
    else if (type == AVERAGE) apply(AVERAGE, source, stride, length, step, target);
    else apply(PAETH, source, stride, length, step, target);
    source += stride;
    target += length;
  }
}
