import { reduceKernel } from "@pillow-ts/kernels";
import type { Box, Size } from "@pillow-ts/platform";
import type { Pixels } from "../../storage/pixels.ts";
import { sampleFormat } from "../formats.ts";
import { checkScratch } from "../scratch.ts";

/** Reduces an image of mode I or F. */
export function averageNumbers(
  source: Pixels,
  target: Pixels,
  [cellWidth, cellHeight]: Size,
  [left, top, right, bottom]: Box,
): void {
  const format = sampleFormat(source);
  const width = right - left;
  const [wholeCells, rest] = [Math.floor(width / cellWidth), width % cellWidth];
  const kernel = reduceKernel.acquire();
  const upper = kernel.reserve(checkScratch(8 * width));
  const lower = upper + 4 * width;
  const sums = kernel.reserve(8 * target.width);
  const edgeSum = sums + 8 * wholeCells;
  const output = kernel.reserve(target.rowBytes);
  const { addSquares, addSingles, divideSums } = kernel.run;

  for (let row = 0, y = top; row < target.height; row++, y += cellHeight) {
    const rows = Math.min(cellHeight, bottom - y);
    kernel.u8.fill(0, sums, sums + 8 * target.width);
    for (let done = 0; done < rows; done += 2) {
      const count = Math.min(2, rows - done);
      source.readRows(y + done, count, kernel.u8, upper, 4 * width, left, width);
      if (rows === cellHeight)
        addSquares(upper, count === 2 ? lower : 0, sums, wholeCells, cellWidth, format);
      for (let i = 0, at = upper; i < count; i++, at = lower) {
        if (rows < cellHeight) addSingles(at, sums, wholeCells, cellWidth, format);
        if (rest > 0) addSingles(at + 4 * (width - rest), edgeSum, 1, rest, format);
      }
    }
    divideSums(sums, output, wholeCells, cellWidth * rows, format);
    if (rest > 0) divideSums(edgeSum, output + 4 * wholeCells, 1, rest * rows, format);
    target.writeRows(row, 1, kernel.u8, output);
  }
}
