import { checkScratch, spreadStride } from "../scratch.ts";
import type { Panel, StripReader } from "./horizontal.ts";
import { SLOT_BYTES } from "./lanes.ts";
import type { Windows } from "./windows.ts";

/** Takes finished rows out of scratch. */
export type StripWriter = (top: number, rows: number, address: number, stride: number) => void;

/** Passes rows on unchanged, for a resize that keeps the height. */
export function copyDown(
  { stripRows }: Panel,
  reader: StripReader,
  height: number,
  write: StripWriter,
): void {
  for (let top = 0; top < height; top += stripRows) {
    const rows = Math.min(stripRows, height - top);
    reader.read(top, rows);
    write(top, rows, reader.address, reader.stride);
  }
}

/** The vertical pass. It pulls rows from the reader into a ring just as the next output needs them. */
export function resampleDown(
  panel: Panel,
  reader: StripReader,
  sourceHeight: number,
  height: number,
  windows: Windows,
  write: StripWriter,
): void {
  const { kernel, lanes, width, stripRows } = panel;
  const { isBytes, pixelsPerSlot, variant } = lanes;
  const rowBytes = width * lanes.pixelSize;
  const lines = Math.max(1, windows.maxSlots);
  const lineBytes = spreadStride(Math.ceil(width / lanes.count) * SLOT_BYTES);
  const ring = kernel.reserve(checkScratch(lines * lineBytes));
  const table = kernel.reserve(checkScratch(Math.min(stripRows, height) * windows.pitch));
  const output = kernel.reserve(stripRows * rowBytes);
  const { bytesToRing, numbersToRing } = kernel.run;
  const makeRow = isBytes ? kernel.run.bytesDown : kernel.run.numbersDown;

  const bottom = Math.min(sourceHeight, windows.endSlot(height - 1) * pixelsPerSlot);
  const firstSlot = windows.firstSlot(0);
  let nextSlot = firstSlot;
  const fillRing = (endSlot: number): void => {
    for (; nextSlot < endSlot; nextSlot++) {
      const y = nextSlot * pixelsPerSlot;
      const rowInStrip = (y - firstSlot * pixelsPerSlot) % stripRows;
      if (rowInStrip === 0) reader.read(y, Math.min(stripRows, bottom - y));
      const row = reader.address + rowInStrip * reader.stride;
      const line = ring + (nextSlot % lines) * lineBytes;
      // An odd last row is paired with stale bytes, whose weight is 0.
      if (isBytes) bytesToRing(row, reader.stride, rowBytes, line);
      else numbersToRing(row, rowBytes, line, variant);
    }
  };

  for (let top = 0; top < height; top += stripRows) {
    const rows = Math.min(stripRows, height - top);
    kernel.i32.set(windows.table(top, rows), table >> 2);
    for (let y = 0; y < rows; y++) {
      fillRing(windows.endSlot(top + y));
      makeRow(table + y * windows.pitch, ring, lineBytes, lines, output + y * rowBytes, rowBytes, variant);
    }
    write(top, rows, output, rowBytes);
  }
}
