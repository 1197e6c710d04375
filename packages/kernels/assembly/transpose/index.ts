// Mirrors and transposes pixels of one, two or four bytes.
import { transposeBand } from "../shared/transposition";

/** Reverses each of `rows` rows that lie without gaps. With one long row, it turns a strip by 180°. */
export function mirror(source: usize, target: usize, rowBytes: i32, rows: i32, pixelSize: i32): void {
  // Reversing the pixels of a vector flips the bits of each byte's index, except those within a pixel.
  const indices = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const reversed = v128.xor(indices, i8x16.splat(<i8>(16 - pixelSize)));
  for (let y = 0; y < rows; y++) {
    source += rowBytes;
    let x = 0;
    do {
      v128.store(target + x, i8x16.swizzle(v128.load(source - 16 - x), reversed));
      x += 16;
    } while (x < rowBytes);
    target += rowBytes;
  }
}

/** Turns columns into rows. Both sides need room for whole vectors, and for `rows` rounded up to 8. */
export function transpose(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  columns: i32,
  rows: i32,
  pixelSize: i32,
): void {
  for (let x = 0; x < columns; x += 16 / pixelSize) {
    transposeBand(
      source + x * pixelSize,
      sourceStride,
      target + x * targetStride,
      targetStride,
      rows,
      pixelSize,
    );
  }
}
