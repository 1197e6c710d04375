// Interpolates eight-bit samples in doubles, as Pillow does. The two lanes are two neighbouring pixels.
import { ADDRESSES, FRACTIONS_X, FRACTIONS_Y, TWO_TO_52 } from "./locate";

/** Eight bytes from each of two addresses. */
// @inline
function loadBoth(first: usize, second: usize, offset: i32): v128 {
  return v128.load64_lane(second + offset, v128.load64_zero(first + offset), 1);
}

/** One byte of each half as a double that is too large by 2^52. Differences cancel that for free. */
// @inline
function biased(halves: v128, byte: i32): v128 {
  const indices = i64x2(<i64>(-256 + byte), <i64>(-256 + byte + 8));
  return v128.or(i8x16.swizzle(halves, indices), f64x2.splat(TWO_TO_52));
}

// @inline
function unbias(samples: v128): v128 {
  return f64x2.sub(samples, f64x2.splat(TWO_TO_52));
}

// @inline
function multiplyAdd(a: v128, b: v128, addend: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), addend);
}

// @inline
function linearAcross(first: usize, second: usize, offset: i32, size: i32, dx: v128): v128 {
  const row = loadBoth(first, second, offset);
  const a = biased(row, 0);
  return multiplyAdd(f64x2.sub(biased(row, size), a), dx, unbias(a));
}

// @inline
function bilinear(first: usize, second: usize, stride: i32, size: i32, dx: v128, dy: v128): v128 {
  const above = linearAcross(first, second, 0, size, dx);
  return multiplyAdd(f64x2.sub(linearAcross(first, second, stride, size, dx), above), dy, above);
}

// @inline
function cubicAcross(first: usize, second: usize, offset: i32, size: i32, dx: v128): v128 {
  const near = loadBoth(first, second, offset);
  const far = size == 1 ? near : loadBoth(first, second, offset + 8);
  const farByte = size == 1 ? 2 : 0;
  const a = biased(near, 0),
    b = biased(near, size);
  const c = biased(far, farByte),
    d = biased(far, farByte + size);
  // These sums of integers are exact, so they may be grouped in the cheapest way.
  const fall = f64x2.sub(a, b);
  const falls = f64x2.add(fall, f64x2.sub(c, d));
  const inner = f64x2.sub(f64x2.add(falls, fall), f64x2.mul(falls, dx));
  return multiplyAdd(multiplyAdd(inner, dx, f64x2.sub(c, a)), dx, unbias(b));
}

// @inline
function bicubic(first: usize, second: usize, stride: i32, size: i32, dx: v128, dy: v128): v128 {
  const a = cubicAcross(first, second, 0, size, dx);
  const b = cubicAcross(first, second, stride, size, dx);
  const c = cubicAcross(first, second, 2 * stride, size, dx);
  const d = cubicAcross(first, second, 3 * stride, size, dx);
  const fall = f64x2.sub(a, b);
  const square = f64x2.sub(f64x2.add(f64x2.add(fall, fall), c), d);
  const negatedCube = f64x2.sub(f64x2.add(fall, c), d);
  const inner = f64x2.sub(square, f64x2.mul(negatedCube, dy));
  const value = multiplyAdd(multiplyAdd(inner, dy, f64x2.sub(c, a)), dy, b);
  return f64x2.pmin(f64x2.pmax(value, f64x2.splat(0)), f64x2.splat(255));
}

/** One band at a time, because all of them at once do not fit the registers. */
// @inline
function sampleBand(
  start: i32,
  end: i32,
  target: usize,
  stride: i32,
  byte: i32,
  size: i32,
  isCubic: bool,
): void {
  let i = start;
  do {
    const first = load<usize>(4 * i, ADDRESSES) + byte;
    const second = load<usize>(4 * i, ADDRESSES + 4) + byte;
    const dx = v128.load(8 * i, FRACTIONS_X);
    const dy = v128.load(8 * i, FRACTIONS_Y);
    const values = isCubic
      ? bicubic(first, second, stride, size, dx, dy)
      : bilinear(first, second, stride, size, dx, dy);
    const truncated = f64x2.add(f64x2.floor(values), f64x2.splat(TWO_TO_52));
    v128.store8_lane(target, truncated, 0);
    v128.store8_lane(target + size, truncated, 8);
    i += 2;
    target += 2 * size;
  } while (i < end);
}

// @inline
function sampleBands(start: i32, end: i32, target: usize, stride: i32, bands: i32, isCubic: bool): void {
  if (bands == 1) return sampleBand(start, end, target, stride, 0, 1, isCubic);
  for (let band = 0; band < bands; band++) {
    const byte = bands == 2 ? 3 * band : band;
    sampleBand(start, end, target + byte, stride, byte, 4, isCubic);
  }
}

export function bilinearBytes(start: i32, end: i32, target: usize, stride: i32, bands: i32): void {
  sampleBands(start, end, target, stride, bands, false);
}

export function bicubicBytes(start: i32, end: i32, target: usize, stride: i32, bands: i32): void {
  sampleBands(start, end, target, stride, bands, true);
}
