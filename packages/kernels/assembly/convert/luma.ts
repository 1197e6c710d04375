// ITU-R 601 luma, in the two precisions that Pillow uses.
import { alphaMask, toBytes, toInteger } from "./lanes";

/** Green is weighed in two halves, because its whole weight may not fit a signed 16-bit lane. */
// @inline
function weigh(pixels: v128, red: i32, green: i32, blue: i32): v128 {
  const outer = v128.and(pixels, i16x8.splat(255));
  const greens = i8x16.swizzle(pixels, i32x4(0x80018001, 0x80058005, 0x80098009, 0x800d800d));
  return i32x4.add(
    i32x4.dot_i16x8_s(outer, i32x4.splat(red | (blue << 16))),
    i32x4.dot_i16x8_s(greens, i32x4.splat((green >> 1) | ((green - (green >> 1)) << 16))),
  );
}

// @inline
function levels(pixels: v128): v128 {
  return i32x4.shr_u(i32x4.add(weigh(pixels, 19595, 38470, 7471), i32x4.splat(0x8000)), 16);
}

export function luma(count: usize, target: usize, source: usize): void {
  const end = target + count;
  do {
    const a = levels(v128.load(source));
    const b = levels(v128.load(source, 16));
    v128.store(target, toBytes(a, b, levels(v128.load(source, 32)), levels(v128.load(source, 48))));
    source += 64;
  } while ((target += 16) < end);
}

export function lumaWithAlpha(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const grey = i32x4.mul(levels(pixels), i32x4.splat(0x010101));
    v128.store(target + i, v128.or(grey, v128.and(pixels, alphaMask())));
  } while ((i += 16) < count << 2);
}

export function floatLuma(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    const thousandths = f32x4.convert_i32x4_s(weigh(v128.load(source + i), 299, 587, 114));
    v128.store(target + i, f32x4.div(thousandths, f32x4.splat(1000)));
  } while ((i += 16) < count << 2);
}

/** Rounding after taking off just under a half floors, with room to spare for float error. */
// @inline
function flooredLevels(pixels: v128): v128 {
  const thousandths = f32x4.convert_i32x4_s(weigh(pixels, 299, 587, 114));
  return toInteger(f32x4.mul(f32x4.sub(thousandths, f32x4.splat(499.5)), f32x4.splat(0.001)));
}

/** Rounded down, which is what mode 1 starts from. */
export function flooredLuma(count: usize, target: usize, source: usize): void {
  const end = target + count;
  do {
    const a = flooredLevels(v128.load(source));
    const b = flooredLevels(v128.load(source, 16));
    v128.store(target, toBytes(a, b, a, b));
    source += 32;
  } while ((target += 8) < end);
}
