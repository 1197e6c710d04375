// Nearest-neighbour sampling where columns and rows map independently.
import { warpKernel } from "@pillow-ts/kernels";
import type { Pixels } from "../storage/pixels.ts";
import { rowsPerStrip } from "../storage/strips.ts";
import { checkScratch } from "./scratch.ts";

/** Wider images are done in panels, of at most this many pixels of a source or a target row. */
const PANEL_PIXELS = 1 << 15;

/** Along one axis, the source coordinate of the target's edge, and the length of a target pixel. */
export interface Ruler {
  readonly origin: number;
  readonly step: number;
}

/** The source pixel under each target pixel, or -1. */
function positions({ origin, step }: Ruler, count: number, length: number, source: Pixels): Int32Array {
  const table = new Int32Array(checkScratch(4 * count) / 4);
  // Pillow adds step after step, with the rounding errors that this gathers, except in 16-bit modes.
  const accumulate = source.pixelSize !== 2;
  for (let i = 0, running = origin + step * 0.5; i < count; i++, running += step) {
    const position = accumulate ? running : step * (i + 0.5) + origin;
    table[i] = position >= 0 && position < length ? position : -1;
  }
  return table;
}

/** Pixels of the target that fall outside the source are left as they are, unless it is still uncleared. */
export function scaleNearest(
  source: Pixels,
  target: Pixels,
  x: Ruler,
  y: Ruler,
  { isUncleared = false } = {},
): void {
  const rows = positions(y, target.height, source.height, source);
  const columns = positions(x, target.width, source.width, source);
  const [top, bottom] = insideRange(rows);
  const [left, right] = insideRange(columns);
  if (isUncleared && (bottom - top < target.height || right - left < target.width)) target.fill(0);
  const panelWidth = Math.ceil(PANEL_PIXELS / Math.max(1, Math.abs(x.step)));
  for (let at = left; at < right; at += panelWidth) {
    const panel = columns.subarray(at, Math.min(right, at + panelWidth));
    scalePanel(source, target, panel, at, rows.subarray(top, bottom), top);
  }
}

function insideRange(table: Int32Array): [start: number, end: number] {
  let [start, end] = [0, table.length];
  while (start < end && table[start] < 0) start++;
  while (start < end && table[end - 1] < 0) end--;
  return [start, end];
}

function scalePanel(
  source: Pixels,
  target: Pixels,
  columns: Int32Array,
  left: number,
  rows: Int32Array,
  top: number,
): void {
  const { pixelSize } = source;
  const width = columns.length;
  const rowBytes = width * pixelSize;
  const sourceLeft = Math.min(columns[0], columns[width - 1]);
  const sourceWidth = Math.abs(columns[width - 1] - columns[0]) + 1;
  const stripRows = rowsPerStrip(width, rows.length);

  const kernel = warpKernel.acquire();
  const input = kernel.reserve(sourceWidth * pixelSize);
  const addresses = kernel.reserve(4 * (width + 3));
  const offsets = kernel.reserve(width);
  const output = kernel.reserve(stripRows * rowBytes);
  const { u8, i32 } = kernel;
  let areClose = pixelSize === 1;
  for (let i = 0; i < width; i++) {
    const offset = columns[i] - columns[i & ~7];
    i32[(addresses >> 2) + i] = input + (columns[i] - sourceLeft) * pixelSize;
    u8[offsets + i] = offset;
    if (offset < 0 || offset > 15) areClose = false;
  }
  i32.fill(input, (addresses >> 2) + width, (addresses >> 2) + width + 3);

  for (let y = 0; y < rows.length; y += stripRows) {
    const end = Math.min(y + stripRows, rows.length);
    for (let row = y, to = output; row < end; row++, to += rowBytes) {
      if (row > y && rows[row] === rows[row - 1]) {
        u8.copyWithin(to, to - rowBytes, to);
        continue;
      }
      source.readRows(rows[row], 1, u8, input, 0, sourceLeft, sourceWidth);
      if (areClose) kernel.run.gatherClose(addresses, offsets, width, to);
      else kernel.run.gather(addresses, width, to, pixelSize);
    }
    target.writeRows(top + y, end - y, u8, output, rowBytes, left, width);
  }
}
