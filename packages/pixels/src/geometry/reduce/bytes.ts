import { reduceKernel } from "@pillow-ts/kernels";
import { type Box, clamp, type Size, ValueError } from "@pillow-ts/platform";
import type { Pixels } from "../../storage/pixels.ts";
import { checkScratch } from "../scratch.ts";

/** The reciprocal of a larger area is 0 in Pillow's fixed point. */
const MAX_CELL_PIXELS = 2 ** 24;
/** Wider images are done in panels. */
const PANEL_PIXELS = 1 << 15;
const STRIP_BYTES = 1 << 15;
const MIN_STRIP_ROWS = 8;
/** The kernel sums this many rows at most in one call. */
const MAX_STRIP_ROWS = 256;

export function averageBytes(
  source: Pixels,
  target: Pixels,
  factor: Size,
  box: Box,
  hasAlpha: boolean,
): void {
  const [left, top, right, bottom] = box;
  const cell: Size = [Math.min(factor[0], right - left), Math.min(factor[1], bottom - top)];
  if (cell[0] * cell[1] > MAX_CELL_PIXELS) {
    throw new ValueError(`cannot average cells of ${cell[0]}x${cell[1]} pixels at once; reduce in two steps`);
  }
  const cells = Math.ceil(PANEL_PIXELS / cell[0]);
  for (let x = 0; x < target.width; x += cells) {
    const panel: Box = [left + x * cell[0], top, Math.min(right, left + (x + cells) * cell[0]), bottom];
    averagePanel(source, target, x, cell, panel, hasAlpha);
  }
}

function averagePanel(
  source: Pixels,
  target: Pixels,
  targetX: number,
  [cellWidth, cellHeight]: Size,
  [left, top, right, bottom]: Box,
  hasAlpha: boolean,
): void {
  const { pixelSize } = source;
  const width = right - left;
  const [wholeCells, rest] = [Math.floor(width / cellWidth), width % cellWidth];
  const cells = Math.ceil(width / cellWidth);
  const [rowBytes, outputBytes] = [width * pixelSize, cells * pixelSize];
  // A strip is several rows of cells, or else a part of one.
  const fittingRows = clamp(Math.floor(STRIP_BYTES / rowBytes), MIN_STRIP_ROWS, MAX_STRIP_ROWS);
  const batch = Math.max(1, Math.floor(Math.min(fittingRows, STRIP_BYTES / rowBytes) / cellHeight));
  const stripRows = Math.min(fittingRows, batch * cellHeight);

  const kernel = reduceKernel.acquire();
  const strip = kernel.reserve(checkScratch(stripRows * rowBytes));
  const sums = kernel.reserve(2 * rowBytes);
  // The kernel averages four cells at a time, so it reads past the last.
  const totals = kernel.reserve(checkScratch(4 * (rowBytes + 4 * cellWidth * pixelSize)));
  const output = kernel.reserve(batch * outputBytes);
  const { sumColumns, addToTotals, average, halve, premultiply, unpremultiply } = kernel.run;

  const load = (y: number, rows: number): void => {
    source.readRows(y, rows, kernel.u8, strip, rowBytes, left, width);
    if (hasAlpha) premultiply(strip, rows * rowBytes);
  };

  const sumTallCells = (y: number, rows: number): void => {
    kernel.u8.fill(0, totals, totals + 4 * rowBytes);
    for (let done = 0; done < rows; done += stripRows) {
      const count = Math.min(stripRows, rows - done);
      if (done > 0) load(y + done, count);
      sumColumns(strip, rowBytes, rowBytes, count, sums);
      addToTotals(sums, totals, rowBytes);
    }
  };

  /** Makes one row from the cells at `y`, whose first rows are in scratch at `from`. */
  const averageRow = (y: number, from: number, to: number): void => {
    const rows = Math.min(cellHeight, bottom - y);
    const edge = wholeCells * cellWidth * pixelSize;
    const [columns, size] = rows > stripRows ? [totals, 4] : [sums, 2];
    if (cellWidth === 2 && rows === 2) {
      halve(from, rowBytes, to, wholeCells, pixelSize);
      if (rest > 0) sumColumns(from + edge, rowBytes, pixelSize, rows, sums + size * edge);
    } else {
      if (rows > stripRows) sumTallCells(y, rows);
      else sumColumns(from, rowBytes, rowBytes, rows, sums);
      average(columns, size, to, wholeCells, cellWidth, cellWidth * rows, pixelSize);
    }
    if (rest > 0)
      average(columns + size * edge, size, to + wholeCells * pixelSize, 1, rest, rest * rows, pixelSize);
  };

  for (let row = 0; row < target.height; row += batch) {
    const y = top + row * cellHeight;
    const count = Math.min(batch, target.height - row);
    load(y, Math.min(stripRows, bottom - y));
    for (let i = 0; i < count; i++)
      averageRow(y + i * cellHeight, strip + i * cellHeight * rowBytes, output + i * outputBytes);
    if (hasAlpha) unpremultiply(output, count * outputBytes);
    target.writeRows(row, count, kernel.u8, output, outputBytes, targetX, cells);
  }
}
