// Interpolates samples of 16 and 32 bits. Along a row Pillow takes differences in the samples' own type.
import { FLOAT32, INT32, loadInteger, sampleSize, storeSample } from "../shared/sample-format";
import { ADDRESSES, FRACTIONS_X, FRACTIONS_Y } from "./locate";

// @inline
function line<T>(a: T, b: T, t: f64): f64 {
  return <f64>a + <f64>(b - a) * t;
}

// @inline
function cubic<T>(a: T, b: T, c: T, d: T, t: f64): f64 {
  const fall = a - b;
  return <f64>b + t * (<f64>(c - a) + t * (<f64>(fall + fall + c - d) + t * <f64>(b - a - c + d)));
}

// @inline
function linearAcross(at: usize, t: f64, format: i32): f64 {
  if (format == FLOAT32) return line<f32>(load<f32>(at), load<f32>(at, 4), t);
  return line<i32>(loadInteger(at, format), loadInteger(at + sampleSize(format), format), t);
}

// @inline
function cubicAcross(at: usize, t: f64, format: i32): f64 {
  if (format == FLOAT32)
    return cubic<f32>(load<f32>(at), load<f32>(at, 4), load<f32>(at, 8), load<f32>(at, 12), t);
  const size = sampleSize(format);
  return cubic<i32>(
    loadInteger(at, format),
    loadInteger(at + size, format),
    loadInteger(at + 2 * size, format),
    loadInteger(at + 3 * size, format),
    t,
  );
}

// @inline
function sample(start: i32, end: i32, target: usize, stride: i32, format: i32, isCubic: bool): void {
  for (let i = start; i < end; i++, target += sampleSize(format)) {
    const at = load<usize>(4 * i, ADDRESSES);
    const dx = load<f64>(8 * i, FRACTIONS_X);
    const dy = load<f64>(8 * i, FRACTIONS_Y);
    const value = isCubic
      ? cubic<f64>(
          cubicAcross(at, dx, format),
          cubicAcross(at + stride, dx, format),
          cubicAcross(at + 2 * stride, dx, format),
          cubicAcross(at + 3 * stride, dx, format),
          dy,
        )
      : line<f64>(linearAcross(at, dx, format), linearAcross(at + stride, dx, format), dy);
    storeSample(target, value, format);
  }
}

// @inline
function sampleFormats(start: i32, end: i32, target: usize, stride: i32, format: i32, isCubic: bool): void {
  if (format == FLOAT32) sample(start, end, target, stride, FLOAT32, isCubic);
  if (format == INT32) sample(start, end, target, stride, INT32, isCubic);
  if (format < INT32) sample(start, end, target, stride, format, isCubic);
}

export function bilinearNumbers(start: i32, end: i32, target: usize, stride: i32, format: i32): void {
  sampleFormats(start, end, target, stride, format, false);
}

export function bicubicNumbers(start: i32, end: i32, target: usize, stride: i32, format: i32): void {
  sampleFormats(start, end, target, stride, format, true);
}
