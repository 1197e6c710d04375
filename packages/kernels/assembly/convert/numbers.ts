// Steps between the sample types of single-band images. Narrowing clamps.
import { toBytes, truncateToByte } from "./lanes";

export function byteToShort(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count; i += 8) v128.store(target + (i << 1), v128.load8x8_u(source + i));
}

// @inline
function widen(source: usize): v128 {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(source));
}

export function byteToInt(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count; i += 4) v128.store(target + (i << 2), widen(source + i));
}

export function byteToFloat(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count; i += 4)
    v128.store(target + (i << 2), f32x4.convert_i32x4_s(widen(source + i)));
}

export function shortToByte(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    const clamped = i16x8.min_u(v128.load(source + (i << 1)), i16x8.splat(255));
    v128.store(target + i, i8x16.narrow_i16x8_u(clamped, clamped));
  } while ((i += 8) < count);
}

export function shortToInt(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count << 1; i += 8) v128.store(target + (i << 1), v128.load16x4_u(source + i));
}

export function intToShort(count: usize, target: usize, source: usize): void {
  for (const end = target + (count << 1); target < end; source += 32, target += 16) {
    v128.store(target, i16x8.narrow_i32x4_u(v128.load(source), v128.load(source, 16)));
  }
}

export function intToByte(count: usize, target: usize, source: usize): void {
  for (const end = target + count; target < end; source += 64, target += 16) {
    const a = v128.load(source);
    v128.store(target, toBytes(a, v128.load(source, 16), v128.load(source, 32), v128.load(source, 48)));
  }
}

export function intToFloat(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    v128.store(target + i, f32x4.convert_i32x4_s(v128.load(source + i)));
  }
}

/** As on x86, NaN and whatever does not fit become −2³¹. */
export function floatToInt(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    const floats = v128.load(source + i);
    const fits = f32x4.lt(floats, f32x4.splat(2147483648));
    v128.store(target + i, v128.bitselect(i32x4.trunc_sat_f32x4_s(floats), i32x4.splat(i32.MIN_VALUE), fits));
  } while ((i += 16) < count << 2);
}

export function floatToByte(count: usize, target: usize, source: usize): void {
  const end = target + count;
  do {
    const a = truncateToByte(v128.load(source));
    const b = truncateToByte(v128.load(source, 16));
    const c = truncateToByte(v128.load(source, 32));
    v128.store(target, toBytes(a, b, c, truncateToByte(v128.load(source, 48))));
    source += 64;
  } while ((target += 16) < end);
}
