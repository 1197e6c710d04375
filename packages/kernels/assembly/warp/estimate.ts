// Bilinear sampling of four-byte pixels in fixed point, four at a time, with the bytes that doubles would give.
//
// Three weights are rounded to a unit of 2^-15, and the fourth makes their sum exactly one. So the estimate is
// off by little more than half a unit for each of three differences between taps: by less than twice their
// spread, or not at all where they are equal. Only if a whole number lies that near must doubles decide.
import { bilinearBytes } from "./bytes";
import { ADDRESSES, FRACTIONS_X, FRACTIONS_Y } from "./locate";

const UNIT_BITS = 15;
const ONE = 1 << UNIT_BITS;
/** Floats near this one are a unit apart, and its low 16 bits are zero. */
const UNIT_GRID: f32 = 384;
/** Going back to doubles for four pixels costs as much as the estimates of this many save. */
const DOUBT_COST = 16;
/** How many pixels' worth of savings a run may lose before the rest of it is left to doubles. */
const PATIENCE = 2 * DOUBT_COST;

// @inline
function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 0, 2);
}

// @inline
function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 1, 3);
}

// @inline
function loadFractions(at: usize): v128 {
  return lowHalves(f32x4.demote_f64x2_zero(v128.load(at)), f32x4.demote_f64x2_zero(v128.load(at, 16)));
}

/** In the low 16 bits of each lane. Weights are negated because minus one fits there, and one does not. */
// @inline
function negatedUnits(weights: v128): v128 {
  return f32x4.sub(f32x4.splat(UNIT_GRID), weights);
}

// @inline
function pairUp(left: v128, right: v128): v128 {
  return v128.or(v128.and(left, i32x4.splat(0xffff)), i32x4.shl(right, 16));
}

/** The left and right taps of two pixels: bytes 0 and 1 of all four, and then bytes 2 and 3. */
// @inline
function loadTaps(first: usize, second: usize): v128 {
  const taps = v128.load64_lane(second, v128.load64_zero(first), 1);
  return i8x16.swizzle(taps, i8x16(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
}

/** For two bands, in the low bytes of each lane, the largest tap less the smallest. */
// @inline
function spreads(above: v128, below: v128): v128 {
  const most = i8x16.max_u(above, below);
  const least = i8x16.min_u(above, below);
  return i8x16.sub(i8x16.max_u(most, i32x4.shr_u(most, 16)), i8x16.min_u(least, i32x4.shr_u(least, 16)));
}

/** The first or second byte of every 16 bits. */
// @inline
function widen(bytes: v128, byte: i32): v128 {
  return byte & 1 ? i16x8.shr_u(bytes, 8) : v128.and(bytes, i16x8.splat(255));
}

/** The most that one band can be, in units. The sign bit is set if the least has another whole part. */
// @inline
function upperBound(above: v128, below: v128, weightsAbove: v128, weightsBelow: v128, byte: i32): v128 {
  const spread = spreads(above, below);
  const error = v128.and(byte & 1 ? i32x4.shr_u(spread, 7) : i32x4.add(spread, spread), i32x4.splat(2 * 255));
  const negated = i32x4.add(
    i32x4.dot_i16x8_s(widen(above, byte), weightsAbove),
    i32x4.dot_i16x8_s(widen(below, byte), weightsBelow),
  );
  const most = i32x4.sub(error, negated);
  return v128.or(most, i32x4.gt_s(i32x4.add(error, error), v128.and(most, i32x4.splat(ONE - 1))));
}

// @inline
function wholePart(units: v128, byte: i32): v128 {
  return i32x4.shl(i32x4.shr_u(units, UNIT_BITS), 8 * byte);
}

/** Stops at the first four pixels with a band in doubt, and returns their index, or else `end` or more. */
// @inline
function estimateBands(i: i32, end: i32, row: usize, stride: i32, bands: i32): i32 {
  let isSure: bool;
  do {
    const dx = loadFractions(FRACTIONS_X + 8 * i);
    const dy = loadFractions(FRACTIONS_Y + 8 * i);
    const both = f32x4.mul(dx, dy);
    const upperRight = negatedUnits(f32x4.sub(dx, both));
    const lowerLeft = negatedUnits(f32x4.sub(dy, both));
    const lowerRight = negatedUnits(both);
    const upperLeft = i32x4.sub(i32x4.splat(-ONE), i32x4.add(upperRight, i32x4.add(lowerLeft, lowerRight)));
    const upper = pairUp(upperLeft, upperRight);
    const lower = pairUp(lowerLeft, lowerRight);

    const p0 = load<usize>(4 * i, ADDRESSES),
      p1 = load<usize>(4 * i, ADDRESSES + 4),
      p2 = load<usize>(4 * i, ADDRESSES + 8),
      p3 = load<usize>(4 * i, ADDRESSES + 12);
    const above01 = loadTaps(p0, p1),
      above23 = loadTaps(p2, p3);
    const below01 = loadTaps(p0 + stride, p1 + stride),
      below23 = loadTaps(p2 + stride, p3 + stride);

    const none = i32x4.splat(0);
    let above = lowHalves(above01, above23),
      below = lowHalves(below01, below23);
    const b0 = upperBound(above, below, upper, lower, 0);
    const b1 = bands == 2 ? none : upperBound(above, below, upper, lower, 1);
    above = highHalves(above01, above23);
    below = highHalves(below01, below23);
    const b2 = bands == 2 ? none : upperBound(above, below, upper, lower, 2);
    const b3 = bands == 3 ? none : upperBound(above, below, upper, lower, 3);

    const front = v128.or(wholePart(b0, 0), wholePart(b1, 1));
    v128.store(row + 4 * i, v128.or(front, v128.or(wholePart(b2, 2), wholePart(b3, 3))));
    isSure = i32x4.bitmask(v128.or(v128.or(b0, b1), v128.or(b2, b3))) == 0;
    i += 4;
  } while (isSure && i < end);
  return isSure ? i : i - 4;
}

function estimate(start: i32, end: i32, row: usize, stride: i32, bands: i32): i32 {
  if (bands == 2) return estimateBands(start, end, row, stride, 2);
  if (bands == 3) return estimateBands(start, end, row, stride, 3);
  return estimateBands(start, end, row, stride, 4);
}

/** For two to four bands. Fractions such as a half often give whole numbers, and then estimating is given up. */
export function bilinearPixels(start: i32, end: i32, target: usize, stride: i32, bands: i32): void {
  const row = target - 4 * start;
  for (let i = start, cost = 0; i < end;) {
    const doubted = estimate(i, end, row, stride, bands);
    if (doubted >= end) return;
    cost += DOUBT_COST;
    i = cost > doubted - start + PATIENCE ? end : min(doubted + 4, end);
    bilinearBytes(doubted, i, row + 4 * doubted, stride, bands);
  }
}
