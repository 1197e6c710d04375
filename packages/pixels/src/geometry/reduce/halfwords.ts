import type { Box, Size } from "@pillow-ts/platform";
import type { Pixels } from "../../storage/pixels.ts";
import { writeSamples } from "../../storage/samples.ts";

/** Reduces 16-bit grey. Each cell's sum is exact, and its mean is rounded half up, as in mode I. */
export function averageHalfwords(
  source: Pixels,
  target: Pixels,
  [cellWidth, cellHeight]: Size,
  [left, top, right, bottom]: Box,
): void {
  const width = right - left;
  const sums = new Float64Array(target.width);
  for (let row = 0, y = top; row < target.height; row++, y += cellHeight) {
    const rows = Math.min(cellHeight, bottom - y);
    sums.fill(0);
    for (let i = 0; i < rows; i++)
      addCells(source.row(y + i).subarray(2 * left, 2 * right), source.mode === "I;16B", cellWidth, sums);
    for (let cell = 0; cell < sums.length; cell++)
      sums[cell] = Math.floor(sums[cell] / (rows * Math.min(cellWidth, width - cell * cellWidth)) + 0.5);
    writeSamples(target, row, sums);
  }
}

function addCells(bytes: Uint8Array, isBigEndian: boolean, cellWidth: number, sums: Float64Array): void {
  for (let cell = 0, at = 0; at < bytes.length; cell++) {
    let [first, second] = [0, 0];
    for (const end = Math.min(at + 2 * cellWidth, bytes.length); at < end; at += 2) {
      first += bytes[at];
      second += bytes[at + 1];
    }
    sums[cell] += isBigEndian ? 256 * first + second : first + 256 * second;
  }
}
