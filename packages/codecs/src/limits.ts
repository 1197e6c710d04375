// Limits that several formats share.

import { DecompressionBombError, Image, OSError } from "@pillow-ts/core/public";

/** Over an hour at 25 frames a second. Reaching a frame means decoding all before it. */
const MAX_FRAMES = 100_000;

export function checkFrameCount(count: number, format: string): void {
  if (count > MAX_FRAMES) throw new OSError(`the ${format} file exceeds the limit of ${MAX_FRAMES} frames`);
}

/** A row costs as much time as dozens of pixels, so a picture one pixel wide needs a limit of its own. */
const MAX_ROWS = 1 << 24;
/** The limit grows with `Image.MAX_IMAGE_PIXELS`, by a row for this many pixels. */
const PIXELS_PER_ROW = 8;

/** For formats that can compress millions of rows into a few kilobytes. */
export function checkRowCount(count: number, format: string): void {
  const limit = Math.max(MAX_ROWS, Math.floor((Image.MAX_IMAGE_PIXELS ?? Infinity) / PIXELS_PER_ROW));
  if (count <= limit) return;
  throw new DecompressionBombError(
    `the ${format} file has ${count} rows to decode, which exceeds the limit of ${limit}; ` +
      "set Image.MAX_IMAGE_PIXELS to null if you trust it",
  );
}
