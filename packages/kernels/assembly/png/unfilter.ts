// A pixel depends on the one to its left, so most loops take one pixel a step. They always load and store
// eight bytes: lanes past the pixel hold rubbish, which no other lane reads and the next store replaces.

import { AVERAGE, floorMean, NONE, PAETH, SUB, UP } from "./filters";

function addLeft(source: usize, target: usize, length: usize, step: usize): void {
  let left = i8x16.splat(0);
  for (let at: usize = 0; at < length; at += step) {
    left = i8x16.add(left, v128.load64_zero(source + at));
    v128.store64_lane(target + at, left, 0);
  }
}

function addAbove(source: usize, above: usize, target: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 16) {
    v128.store(target + at, i8x16.add(v128.load(source + at), v128.load(above + at)));
  }
}

function addMean(source: usize, above: usize, target: usize, length: usize, step: usize): void {
  let left = i8x16.splat(0);
  for (let at: usize = 0; at < length; at += step) {
    left = i8x16.add(v128.load64_zero(source + at), floorMean(left, v128.load64_zero(above + at)));
    v128.store64_lane(target + at, left, 0);
  }
}

/**
 * Paeth's predictor in 16-bit lanes. Comparing 3·corner − left − up with the lower and the higher of the two
 * picks the same neighbour as the three distances do, and less of the work has to wait for `left`.
 */
// @inline
function predict(left: v128, up: v128, corner: v128): v128 {
  const pivot = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.add(corner, corner)), up), left);
  const low = i16x8.min_s(left, up);
  const high = i16x8.max_s(left, up);
  return v128.bitselect(v128.bitselect(corner, low, i16x8.gt_s(high, pivot)), high, i16x8.gt_s(pivot, low));
}

function addPaeth(source: usize, above: usize, target: usize, length: usize, step: usize): void {
  let left = i16x8.splat(0);
  let corner = left;
  for (let at: usize = 0; at < length; at += step) {
    const up = v128.load8x8_u(above + at);
    // Adding bytes wraps at 256 and leaves the high half of each lane 0.
    left = i8x16.add(v128.load8x8_u(source + at), predict(left, up, corner));
    v128.store64_lane(target + at, i8x16.narrow_i16x8_u(left, left), 0);
    corner = up;
  }
}

/**
 * Two Paeth rows in the time of one, for pixels of up to four bytes. The upper row takes the low four lanes.
 * The lower row takes the others and runs a pixel behind, so that its `up` is what the step before gave.
 */
function addPaethTwice(source: usize, target: usize, stride: usize, length: usize, step: usize): void {
  const above = target - stride;
  const lowerSource = source + length + 1 - step;
  const lowerTarget = target + stride - step;
  const upperLanes = i64x2(-1, 0);
  let corner = v128.and(v128.load8x8_u(above), upperLanes);
  let left = v128.and(i8x16.add(v128.load8x8_u(source), corner), upperLanes);
  v128.store32_lane(target, i8x16.narrow_i16x8_u(left, left), 0);
  for (let at = step; at <= length; at += step) {
    const up = v128.shuffle<i64>(v128.load8x8_u(above + at), left, 0, 2);
    const residues = v128.shuffle<i64>(v128.load8x8_u(source + at), v128.load8x8_u(lowerSource + at), 0, 2);
    left = i8x16.add(residues, predict(left, up, corner));
    const bytes = i8x16.narrow_i16x8_u(left, left);
    v128.store32_lane(target + at, bytes, 0);
    v128.store32_lane(lowerTarget + at, bytes, 1);
    corner = up;
  }
}

/**
 * Restores `count` rows of `length` bytes, with pixels `step` bytes apart. At `source` each follows its filter
 * type. At `target` they are `stride` apart, which leaves 16 bytes to spare, after the row above the first.
 * Returns the number of rows done, which is less than `count` at an unknown filter type.
 */
export function unfilterRows(
  source: usize,
  target: usize,
  stride: usize,
  count: i32,
  length: usize,
  step: usize,
): i32 {
  for (let row = 0; row < count; row++) {
    const type: i32 = load<u8>(source++);
    const above = target - stride;
    if (type == PAETH && step <= 4 && row + 1 < count && load<u8>(source + length) == PAETH) {
      addPaethTwice(source, target, stride, length, step);
      source += length + 1;
      target += stride;
      row++;
    } else if (type == NONE) memory.copy(target, source, length);
    else if (type == SUB) addLeft(source, target, length, step);
    else if (type == UP) addAbove(source, above, target, length);
    else if (type == AVERAGE) addMean(source, above, target, length, step);
    else if (type == PAETH) addPaeth(source, above, target, length, step);
    else return row;
    source += length;
    target += stride;
  }
  return count;
}
