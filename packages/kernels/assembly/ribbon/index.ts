// Exact coverage of a narrow polygon that does not double back, such as the stroke of a gentle curve.
// The output is quads: a column, a row, and the coverage of the four pixels from there on, a byte each.

import { areaAbove, depthsBelow, halfInverse, toCoverage } from "./area";
import { EDGE, END, isMonotone, levelAt, SLOPE, splitChains, START } from "./chains";

const MAX_POINTS = 2048;
/** Single precision keeps a column of this height exact to a byte. */
const MAX_DEPTH = 4096;
const QUAD: usize = 12;
const BATCH_QUADS = 2048;
/** A piece is the part of an edge in one column: its top as a double, its rise and its signed width. */
const PIECE: usize = 16;

const POINTS = memory.data(MAX_POINTS * 16, 16);
const QUADS = memory.data((BATCH_QUADS + MAX_DEPTH / 4 + 2) * 12, 16);
const BATCH_END = QUADS + usize(BATCH_QUADS) * QUAD;
const FIRST_CHAIN = memory.data((MAX_POINTS + 1) * 32, 16);
const SECOND_CHAIN = memory.data((MAX_POINTS + 1) * 32, 16);
const PIECES = memory.data(MAX_POINTS * 16, 16);

let column = 0;
let columnEnd = 0;
let rows = 0;
let one: usize = 0;
let other: usize = 0;
let piecesEnd: usize = 0;
let highest: f64 = 0;
let lowest: f64 = 0;

export function maxPoints(): i32 {
  return MAX_POINTS;
}

/** Where `start` reads the polygon, as pairs of doubles. */
export function pointsAddress(): usize {
  return POINTS;
}

export function quadsAddress(): usize {
  return QUADS;
}

/** Returns 0 if quads will run downwards, 1 if to the right, and −1 if the polygon is no ribbon. */
export function start(count: i32, width: i32, height: i32): i32 {
  let least = v128.load(POINTS);
  let most = least;
  for (let i = 1; i < count; i++) {
    const point = v128.load(POINTS + (usize(i) << 4));
    least = f64x2.pmin(least, point);
    most = f64x2.pmax(most, point);
  }
  const extent = f64x2.sub(most, least);
  let transposed = f64x2.extract_lane(extent, 1) > f64x2.extract_lane(extent, 0);
  if (!isMonotone(POINTS + (transposed ? 8 : 0), count)) {
    transposed = !transposed;
    if (!isMonotone(POINTS + (transposed ? 8 : 0), count)) return -1;
  }
  if (transposed) {
    least = v128.shuffle<f64>(least, least, 1, 0);
    most = v128.shuffle<f64>(most, most, 1, 0);
  }
  const top = f64x2.extract_lane(least, 1);
  const bottom = f64x2.extract_lane(most, 1);
  if (bottom - top > MAX_DEPTH) return -1;

  const columns = f64(transposed ? height : width);
  rows = transposed ? width : height;
  column = i32(greater(0, lesser(columns, floor(f64x2.extract_lane(least, 0) + 0.5))));
  columnEnd = i32(greater(0, lesser(columns, ceil(f64x2.extract_lane(most, 0) + 0.5))));
  if (bottom < -1 || top > f64(rows)) columnEnd = 0;
  one = FIRST_CHAIN;
  other = SECOND_CHAIN;
  splitChains(POINTS + (transposed ? 8 : 0), POINTS + (transposed ? 0 : 8), count, one, other);
  return i32(transposed);
}

/** Writes the next batch of quads. Returns how many integers that is, negated if more are to come. */
export function nextBatch(): i32 {
  let quad = QUADS;
  while (column < columnEnd && quad < BATCH_END) {
    const x = f64(column);
    while (load<f64>(one, END) <= x) one += EDGE;
    while (load<f64>(other, END) <= x) other += EDGE;
    const reach = lesser(lesser(load<f64>(one, END), load<f64>(other, END)), f64(columnEnd));
    const isStraight = reach >= x + 1 && load<f64>(one, START) <= x && load<f64>(other, START) <= x;
    quad = isStraight ? straightColumns(quad, i32(reach)) : columnWithCorners(quad);
  }
  const count = i32(quad - QUADS) >> 2;
  return column < columnEnd ? -count : count;
}

/** Covers the columns up to `end`, which the current edge of each chain crosses whole. */
function straightColumns(quad: usize, end: i32): usize {
  const slopeA = load<f64>(one, SLOPE);
  const slopeB = load<f64>(other, SLOPE);
  const riseA = f32x4.splat(f32(abs(slopeA)));
  const riseB = f32x4.splat(f32(abs(slopeB)));
  const inverseA = f32x4.splat(halfInverse(f32(abs(slopeA))));
  const inverseB = f32x4.splat(halfInverse(f32(abs(slopeB))));
  let x = column;
  let topA = levelAt(one, f64(x)) + lesser(0, slopeA);
  let topB = levelAt(other, f64(x)) + lesser(0, slopeB);
  for (; x < end && quad < BATCH_END; x++) {
    const bottom = greater(topA + abs(slopeA), topB + abs(slopeB));
    let row = floor(lesser(topA, topB));
    let earlier = f32x4.splat(0);
    do {
      const areas = f32x4.sub(
        areaAbove(depthsBelow(topA, row), riseA, inverseA),
        areaAbove(depthsBelow(topB, row), riseB, inverseB),
      );
      quad = emit(quad, x, i32(row), toCoverage(areas, earlier));
      earlier = areas;
      row += 4;
    } while (row < bottom);
    topA += slopeA;
    topB += slopeB;
  }
  column = x;
  return quad;
}

function columnWithCorners(quad: usize): usize {
  piecesEnd = PIECES;
  highest = Infinity;
  lowest = -Infinity;
  addPieces(one, 1);
  addPieces(other, -1);
  let earlier = f32x4.splat(0);
  for (let row = floor(highest); row < lowest; row += 4) {
    let areas = f32x4.splat(0);
    for (let piece = PIECES; piece < piecesEnd; piece += PIECE) {
      const rise = load<f32>(piece, 8);
      const depths = depthsBelow(load<f64>(piece), row);
      const area = areaAbove(depths, f32x4.splat(rise), f32x4.splat(halfInverse(rise)));
      areas = f32x4.add(areas, f32x4.mul(area, f32x4.splat(load<f32>(piece, 12))));
    }
    quad = emit(quad, column, i32(row), toCoverage(areas, earlier));
    earlier = areas;
  }
  column++;
  return quad;
}

function addPieces(edge: usize, sign: f64): void {
  for (const x = f64(column); load<f64>(edge, START) < x + 1; edge += EDGE) {
    const left = greater(x, load<f64>(edge, START));
    const right = lesser(x + 1, load<f64>(edge, END));
    const leftLevel = levelAt(edge, left);
    const rightLevel = levelAt(edge, right);
    const top = lesser(leftLevel, rightLevel);
    const bottom = greater(leftLevel, rightLevel);
    highest = lesser(highest, top);
    lowest = greater(lowest, bottom);
    store<f64>(piecesEnd, top);
    store<f32>(piecesEnd, f32(bottom - top), 8);
    store<f32>(piecesEnd, f32(sign * (right - left)), 12);
    piecesEnd += PIECE;
  }
}

/** Writes a quad, less the rows that are out of view. */
// @inline
function emit(quad: usize, x: i32, row: i32, coverage: u32): usize {
  if (row < 0 || row > rows - 4) {
    if (row <= -4 || row >= rows) return quad;
    if (row < 0) coverage >>= -row << 3;
    row = max(row, 0);
    if (rows - row < 4) coverage &= (1 << ((rows - row) << 3)) - 1;
  }
  store<i32>(quad, x);
  store<i32>(quad, row, 4);
  store<u32>(quad, coverage, 8);
  return quad + QUAD;
}

// The scalar `min` and `max` of WebAssembly branch to deal with NaN; these do not.

// @inline
function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// @inline
function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
