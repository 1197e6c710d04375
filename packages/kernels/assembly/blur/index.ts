// A box blur is a running sum, which cannot be vectorised along its own line. So eight parallel lines are
// gathered into the 16-bit lanes of one, blurred there as often as asked, and scattered back.

import { blurLines } from "./box";
import { gatherColumns, gatherRows, scatterColumns, scatterRows } from "./lanes";

export { setBox, setFolding } from "./box";
export { sharpen } from "./unsharp";

/**
 * Blurs along the rows of a tile in place, eight rows at a time. Bit `n` of `live` says that byte `n` of a
 * pixel matters. `lines` and `spare` need 16 bytes for each byte of the stride.
 */
export function blurRows(
  tile: usize,
  stride: i32,
  width: i32,
  height: i32,
  pixelSize: i32,
  live: i32,
  lines: usize,
  spare: usize,
): void {
  const rowBytes = width * pixelSize;
  const pitch = pixelSize == 1 ? 16 : 4 * stride;
  const advance = pixelSize == 1 ? 64 : 16;
  for (let y = 0; y < height; y += 8, tile += 8 * stride) {
    gatherRows(tile, stride, rowBytes, lines, pitch, advance);
    scatterRows(tile, stride, rowBytes, blurLines(lines, spare, width, pitch, live), pitch, advance);
  }
}

/** Like `blurRows`, down the columns, 32 bytes at a time. `lines` and `spare` need 64 bytes for each row. */
export function blurColumns(
  tile: usize,
  stride: i32,
  width: i32,
  height: i32,
  pixelSize: i32,
  live: i32,
  lines: usize,
  spare: usize,
): void {
  const pitch = height << 4;
  for (let x = 0; x < width * pixelSize; x += 32) {
    gatherColumns(tile + x, stride, height, lines, pitch);
    scatterColumns(
      tile + x,
      stride,
      height,
      blurLines(lines, spare, height, pitch, pixelSize == 1 ? 15 : live),
      pitch,
    );
  }
}
