import type { Pixels } from "./pixels.ts";

const CACHE_LINE_BYTES = 64;

/** Keeps the engine from dropping reads whose values nothing needs. */
const sink = new Uint8Array(1);

/**
 * Brings a region that is about to be overwritten into the cache, and spoils its contents. Short writes to
 * scattered rows wait for their cache lines in turn, whereas reads that go across the rows wait all at once.
 */
export function prefetchForWriting(pixels: Pixels, y: number, count: number, x: number, width: number): void {
  const { stride, pixelSize, rowsPerBlock } = pixels;
  const length = width * pixelSize;
  for (let end = y + count, rows; y < end; y += rows) {
    rows = Math.min(end - y, rowsPerBlock - (y % rowsPerBlock));
    const { bytes } = pixels.blockOf(y);
    const first = pixels.offsetOf(y) + x * pixelSize;
    // A new page that is read before it is written faults twice.
    for (let row = 0, at = first; row < rows; row++, at += stride) bytes[at] = bytes[at + length - 1] = 0;
    let seen = 0;
    for (let column = first; column < first + length; column += CACHE_LINE_BYTES) {
      for (let row = 0, at = column | 0; row < rows; row++, at = (at + stride) | 0) seen ^= bytes[at];
    }
    sink[0] = seen;
  }
}
