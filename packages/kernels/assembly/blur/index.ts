// A box blur is a running sum, which cannot be vectorised along its own line. So eight parallel lines are
// gathered into the 16-bit lanes of one, blurred there as often as asked, and scattered back.

import { blurLine } from "./box";
import { gatherColumns, gatherRows, scatterColumns, scatterRows } from "./lanes";

export { setBox } from "./box";
export { sharpen } from "./unsharp";

/**
 * Blurs the lines that are interleaved at `lines`, one for each bit of `live`, passing them to and fro
 * between there and `spare`. Returns where the result is.
 */
function blurLines(lines: usize, spare: usize, length: i32, step: i32, live: i32, passes: i32): usize {
  for (let pass = 0; pass < passes; pass++) {
    for (let line = 0; line < 4; line++) {
      if ((live >> line) & 1) blurLine(lines + (line << 4), spare + (line << 4), length, step);
    }
    const result = spare;
    spare = lines;
    lines = result;
  }
  return lines;
}

/**
 * Blurs along the rows of a tile, eight rows at a time. Bit `n` of `live` says that byte `n` of a pixel
 * matters. `lines` and `spare` need 16 bytes for each byte of a row, rounded up to 16.
 */
export function blurRows(
  source: usize,
  target: usize,
  stride: i32,
  width: i32,
  height: i32,
  pixelSize: i32,
  live: i32,
  passes: i32,
  lines: usize,
  spare: usize,
): void {
  for (let y = 0; y < height; y += 8) {
    gatherRows(source + y * stride, stride, width * pixelSize, lines);
    const blurred = blurLines(lines, spare, width, pixelSize << 4, live, passes);
    scatterRows(blurred, target + y * stride, stride, width * pixelSize);
  }
}

/** Like `blurRows`, down the columns, 32 bytes at a time. `lines` and `spare` need 64 bytes for each row. */
export function blurColumns(
  source: usize,
  target: usize,
  stride: i32,
  width: i32,
  height: i32,
  pixelSize: i32,
  live: i32,
  passes: i32,
  lines: usize,
  spare: usize,
): void {
  for (let x = 0; x < width * pixelSize; x += 32) {
    gatherColumns(source + x, stride, height, lines);
    const blurred = blurLines(lines, spare, height, 64, pixelSize == 1 ? 15 : live, passes);
    scatterColumns(blurred, target + x, stride, height);
  }
}
