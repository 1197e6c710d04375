// Maps a row of target pixels into the source. V8 lifts invariants only out of loops that test at the end.

// Kinds of mapping. Core uses the same codes.
const FIXED_AFFINE = 0;
const AFFINE = 1;
const PERSPECTIVE = 2;
const QUAD = 3;
/** A row of an affine mapping that needs no test at each pixel. */
const AFFINE_INSIDE = 4;

/** The widest tile, and room to overshoot. */
const CAPACITY = 512 + 8;
/** For each pixel, the address of the top left pixel that it draws on, or 0 if it is outside the window. */
export const ADDRESSES = memory.data(4 * CAPACITY, 16);
/** For each pixel, as doubles, how far it lies past the centre of a source pixel. */
export const FRACTIONS_X = memory.data(8 * CAPACITY, 16);
export const FRACTIONS_Y = memory.data(8 * CAPACITY, 16);

/** Added to a whole number below it, this leaves that number in the low bits of the double. */
export const TWO_TO_52: f64 = 4503599627370496;

let kind = AFFINE;
let coefficients: usize = 0;
let corner: usize = 0;
let left = 0,
  top = 0,
  right = 0,
  bottom = 0;

export function setMapping(mappingKind: i32, eightDoubles: usize): void {
  kind = mappingKind;
  coefficients = eightDoubles;
}

/** The part of the source that may be sampled, and the address of its top left pixel. */
export function setWindow(address: usize, x0: i32, y0: i32, x1: i32, y1: i32): void {
  corner = address;
  left = x0;
  top = y0;
  right = x1;
  bottom = y1;
}

// @inline
function coefficient(index: i32): v128 {
  return v128.load64_splat(coefficients + 8 * index);
}

// @inline
function linear(a: v128, x: v128, rowTerm: v128, constant: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, x), rowTerm), constant);
}

// @inline
function bilinear(constant: v128, a: v128, x: v128, rowTerm: v128, twist: v128, y: v128): v128 {
  return f64x2.add(linear(a, x, constant, rowTerm), f64x2.mul(f64x2.mul(twist, x), y));
}

// @inline
function within(values: v128, start: v128, end: v128): v128 {
  return v128.and(f64x2.ge(values, start), f64x2.lt(values, end));
}

/** Rounding keeps an affine row in order, so if both its ends are inside the window then all of it is. */
function isAffineRowInside(column: i32, row: i32, width: i32): bool {
  const x = f64x2(<f64>column + 0.5, <f64>(column + width) - 0.5);
  const y = f64x2.splat(<f64>row + 0.5);
  const u = linear(coefficient(0), x, f64x2.mul(coefficient(1), y), coefficient(2));
  const v = linear(coefficient(3), x, f64x2.mul(coefficient(4), y), coefficient(5));
  return i32x4.all_true(
    v128.and(
      within(u, f64x2.splat(left), f64x2.splat(right)),
      within(v, f64x2.splat(top), f64x2.splat(bottom)),
    ),
  );
}

/** Two pixels at a time. The order of the operations is Pillow's, since it decides the rounding. */
// @inline
function locateExactly(
  column: i32,
  row: i32,
  width: i32,
  taps: i32,
  pixelSize: i32,
  stride: i32,
  shape: i32,
): bool {
  const y = f64x2.splat(<f64>row + 0.5);
  const c0 = coefficient(0),
    c1 = coefficient(1),
    c2 = coefficient(2),
    c3 = coefficient(3);
  const c4 = coefficient(4),
    c5 = coefficient(5),
    c6 = coefficient(6),
    c7 = coefficient(7);
  const rowTermU = f64x2.mul(shape == QUAD ? c2 : c1, y);
  const rowTermV = f64x2.mul(shape == QUAD ? c6 : c4, y);
  const rowTermW = f64x2.mul(c7, y);
  const minU = f64x2.splat(left),
    maxU = f64x2.splat(right),
    minV = f64x2.splat(top),
    maxV = f64x2.splat(bottom);
  const shift = f64x2.splat(taps == 1 ? 0 : 0.5);
  const lead = taps == 4 ? 1 : 0;
  const base = f64x2.splat(
    1.5 * TWO_TO_52 + <f64>corner - <f64>(top + lead) * stride - <f64>(left + lead) * pixelSize,
  );
  const stepU = f64x2.splat(pixelSize),
    stepV = f64x2.splat(stride);

  let allInside = i32x4.splat(-1);
  let x = f64x2(<f64>column + 0.5, <f64>column + 1.5);
  let i = 0;
  do {
    let u = shape == QUAD ? bilinear(c0, c1, x, rowTermU, c3, y) : linear(c0, x, rowTermU, c2);
    let v = shape == QUAD ? bilinear(c4, c5, x, rowTermV, c7, y) : linear(c3, x, rowTermV, c5);
    if (shape == PERSPECTIVE) {
      const w = linear(c6, x, rowTermW, f64x2.splat(1));
      u = f64x2.div(u, w);
      v = f64x2.div(v, w);
    }
    const inside = v128.and(within(u, minU, maxU), within(v, minV, maxV));
    if (shape != AFFINE_INSIDE) allInside = v128.and(allInside, inside);
    u = f64x2.sub(u, shift);
    v = f64x2.sub(v, shift);
    const wholeU = f64x2.floor(u);
    const wholeV = f64x2.floor(v);
    v128.store(8 * i, f64x2.sub(u, wholeU), FRACTIONS_X);
    v128.store(8 * i, f64x2.sub(v, wholeV), FRACTIONS_Y);
    let addresses = linear(stepU, wholeU, f64x2.mul(stepV, wholeV), base);
    if (shape != AFFINE_INSIDE) addresses = v128.and(addresses, inside);
    v128.store64_lane(4 * i, v128.shuffle<u32>(addresses, addresses, 0, 2, 0, 2), 0, ADDRESSES);
    i += 2;
    x = f64x2.add(x, f64x2.splat(2));
  } while (i < width);
  return i32x4.all_true(allInside);
}

/** Four lanes of 16.16 fixed point that advance along a row. */
// @inline
function fixedLanes(first: i32, column: i32, row: i32): v128 {
  const at = coefficients + 8 * first;
  const start = load<f64>(at) * (<f64>column + 0.5) + load<f64>(at, 8) * (<f64>row + 0.5) + load<f64>(at, 16);
  return i32x4.add(i32x4.splat(<i32>(<i64>(start * 65536))), i32x4.mul(fixedStep(first), i32x4(0, 1, 2, 3)));
}

// @inline
function fixedStep(index: i32): v128 {
  return i32x4.splat(<i32>(<i64>(load<f64>(coefficients + 8 * index) * 65536)));
}

/** Four pixels at a time, with both whole coordinates in one 32-bit lane. The stride must fit 16 bits. */
function locateFixed(column: i32, row: i32, width: i32, pixelSize: i32, stride: i32): bool {
  let u = fixedLanes(0, column, row);
  let v = fixedLanes(3, column, row);
  const stepU = i32x4.shl(fixedStep(0), 2);
  const stepV = i32x4.shl(fixedStep(3), 2);
  const origin = i32x4.splat(left | (top << 16));
  const last = i32x4.splat((right - left - 1) | ((bottom - top - 1) << 16));
  const steps = i32x4.splat(pixelSize | (stride << 16));
  const base = i32x4.splat(<i32>corner);
  const upperHalves = i32x4.splat(-65536);

  let allInside = i32x4.splat(-1);
  let at = ADDRESSES;
  const end = at + 4 * width;
  do {
    const position = i16x8.sub(v128.or(i32x4.shr_u(u, 16), v128.and(v, upperHalves)), origin);
    const inside = i32x4.eq(i16x8.min_u(position, last), position);
    allInside = v128.and(allInside, inside);
    v128.store(at, v128.and(i32x4.add(i32x4.dot_i16x8_s(position, steps), base), inside));
    u = i32x4.add(u, stepU);
    v = i32x4.add(v, stepV);
    at += 16;
  } while (at < end);
  return i32x4.all_true(allInside);
}

/** Fills the tables for `width` pixels. True promises that all of them are inside the window. */
export function locate(column: i32, row: i32, width: i32, taps: i32, pixelSize: i32, stride: i32): bool {
  let shape = kind == FIXED_AFFINE && stride > i16.MAX_VALUE ? AFFINE : kind;
  if (shape == AFFINE && isAffineRowInside(column, row, width)) shape = AFFINE_INSIDE;
  let allInside = false;
  // With `else`, the optimiser would merge these loops into one that branches at every pixel.
  if (shape == FIXED_AFFINE) allInside = locateFixed(column, row, width, pixelSize, stride);
  if (shape == AFFINE) allInside = locateExactly(column, row, width, taps, pixelSize, stride, AFFINE);
  if (shape == AFFINE_INSIDE)
    allInside = locateExactly(column, row, width, taps, pixelSize, stride, AFFINE_INSIDE);
  if (shape == PERSPECTIVE)
    allInside = locateExactly(column, row, width, taps, pixelSize, stride, PERSPECTIVE);
  if (shape == QUAD) allInside = locateExactly(column, row, width, taps, pixelSize, stride, QUAD);
  // Samplers overshoot, and must not follow the addresses of an earlier window.
  v128.store(ADDRESSES + 4 * width, i32x4.splat(0));
  return allInside;
}
