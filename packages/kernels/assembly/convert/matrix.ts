// Bands as weighted sums of three bands. A row of the matrix is three weights and an offset, as floats.
import { floatBand, interleave, toBytes, truncateToByte } from "./lanes";

// @inline
function applyRow(pixels: v128, row: usize): v128 {
  let sum = f32x4.mul(floatBand(pixels, 0), v128.load32_splat(row));
  sum = f32x4.add(sum, f32x4.mul(floatBand(pixels, 1), v128.load32_splat(row, 4)));
  sum = f32x4.add(sum, f32x4.mul(floatBand(pixels, 2), v128.load32_splat(row, 8)));
  return truncateToByte(f32x4.add(f32x4.add(sum, v128.load32_splat(row, 12)), f32x4.splat(0.5)));
}

export function matrixToGrey(count: usize, target: usize, source: usize, matrix: usize): void {
  const end = target + count;
  do {
    const a = applyRow(v128.load(source), matrix);
    const b = applyRow(v128.load(source, 16), matrix);
    v128.store(target, toBytes(a, b, a, b));
    source += 32;
  } while ((target += 8) < end);
}

export function matrixToRgb(count: usize, target: usize, source: usize, matrix: usize): void {
  let i: usize = 0;
  do {
    const pixels = v128.load(source + i);
    const red = applyRow(pixels, matrix);
    const green = applyRow(pixels, matrix + 16);
    v128.store(target + i, interleave(red, green, applyRow(pixels, matrix + 32), i32x4.splat(255)));
  } while ((i += 16) < count << 2);
}
