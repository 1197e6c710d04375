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

/** Truncates values from 0 to 255 into one byte of each lane's lower word. */
// @inline
function toByte(values: v128, byte: i32): v128 {
  const whole = f64x2.add(f64x2.floor(values), f64x2.splat(TWO_TO_52));
  return byte == 0 ? whole : i32x4.shl(whole, 8 * byte);
}

// @inline
function linearAcross(row: v128, byte: i32, size: i32, dx: v128): v128 {
  const first = biased(row, byte);
  return multiplyAdd(f64x2.sub(biased(row, byte + size), first), dx, unbias(first));
}

// @inline
function linearBand(upper: v128, lower: v128, byte: i32, size: i32, dx: v128, dy: v128): v128 {
  const above = linearAcross(upper, byte, size, dx);
  return toByte(multiplyAdd(f64x2.sub(linearAcross(lower, byte, size, dx), above), dy, above), byte);
}

// @inline
function cubicAcross(first: usize, second: usize, offset: i32, byte: i32, size: i32, dx: v128): v128 {
  const near = loadBoth(first, second, offset);
  const far = size == 1 ? near : loadBoth(first, second, offset + 8);
  const farByte = size == 1 ? 2 : byte;
  const a = biased(near, byte),
    b = biased(near, byte + size);
  const c = biased(far, farByte),
    d = biased(far, farByte + size);
  // These sums of integers are exact, so they may be grouped in the cheapest way.
  const fall = f64x2.sub(a, b);
  const falls = f64x2.add(fall, f64x2.sub(c, d));
  const inner = f64x2.sub(f64x2.add(falls, fall), f64x2.mul(falls, dx));
  return multiplyAdd(multiplyAdd(inner, dx, f64x2.sub(c, a)), dx, unbias(b));
}

// @inline
function cubicBand(first: usize, second: usize, stride: i32, byte: i32, size: i32, dx: v128, dy: v128): v128 {
  const a = cubicAcross(first, second, 0, byte, size, dx);
  const b = cubicAcross(first, second, stride, byte, size, dx);
  const c = cubicAcross(first, second, 2 * stride, byte, size, dx);
  const d = cubicAcross(first, second, 3 * stride, byte, size, dx);
  const fall = f64x2.sub(a, b);
  const square = f64x2.sub(f64x2.add(f64x2.add(fall, fall), c), d);
  const negatedCube = f64x2.sub(f64x2.add(fall, c), d);
  const inner = f64x2.sub(square, f64x2.mul(negatedCube, dy));
  const value = multiplyAdd(multiplyAdd(inner, dy, f64x2.sub(c, a)), dy, b);
  return toByte(f64x2.pmin(f64x2.pmax(value, f64x2.splat(0)), f64x2.splat(255)), byte);
}

// @inline
function band(
  first: usize,
  second: usize,
  stride: i32,
  byte: i32,
  size: i32,
  dx: v128,
  dy: v128,
  cubic: bool,
): v128 {
  return cubic
    ? cubicBand(first, second, stride, byte, size, dx, dy)
    : linearBand(loadBoth(first, second, 0), loadBoth(first, second, stride), byte, size, dx, dy);
}

// @inline
function sample(start: i32, end: i32, target: usize, stride: i32, bands: i32, cubic: bool): void {
  const size = bands == 1 ? 1 : 4;
  for (let i = start; i < end; i += 2, target += 2 * size) {
    const first = load<usize>(4 * i, ADDRESSES);
    const second = load<usize>(4 * i + 4, ADDRESSES);
    const dx = v128.load(8 * i, FRACTIONS_X);
    const dy = v128.load(8 * i, FRACTIONS_Y);
    let pixels = band(first, second, stride, 0, size, dx, dy, cubic);
    if (bands > 2) {
      pixels = v128.or(pixels, band(first, second, stride, 1, size, dx, dy, cubic));
      pixels = v128.or(pixels, band(first, second, stride, 2, size, dx, dy, cubic));
    }
    if (bands == 2 || bands == 4)
      pixels = v128.or(pixels, band(first, second, stride, 3, size, dx, dy, cubic));
    if (size == 4) {
      v128.store64_lane(target, v128.shuffle<u32>(pixels, pixels, 0, 2, 0, 2), 0);
    } else {
      v128.store8_lane(target, pixels, 0);
      v128.store8_lane(target + 1, pixels, 8);
    }
  }
}

/** A constant number of bands gives each case a loop of its own. */
// @inline
function sampleBands(start: i32, end: i32, target: usize, stride: i32, bands: i32, cubic: bool): void {
  if (bands == 1) sample(start, end, target, stride, 1, cubic);
  else if (bands == 2) sample(start, end, target, stride, 2, cubic);
  else if (bands == 3) sample(start, end, target, stride, 3, cubic);
  else sample(start, end, target, stride, 4, cubic);
}

export function bilinearBytes(start: i32, end: i32, target: usize, stride: i32, bands: i32): void {
  sampleBands(start, end, target, stride, bands, false);
}

export function bicubicBytes(start: i32, end: i32, target: usize, stride: i32, bands: i32): void {
  sampleBands(start, end, target, stride, bands, true);
}
