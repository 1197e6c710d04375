// What a format checks before it allocates.

import { DecompressionBombError, OSError, warn } from "@pillow-ts/platform";
import { checkBudgets } from "./budget.ts";
import { settings } from "./settings.ts";

/** Warns above `Image.MAX_IMAGE_PIXELS`, and throws above twice that or above the job's budget. Call it before allocating. */
export function checkPixelLimit(width: number, height: number): void {
  const limit = settings.maxImagePixels;
  const count = Math.max(1, width) * Math.max(1, height);
  checkBudgets(count, `the size ${width}x${height}`);
  if (limit === null || count <= limit) return;
  const advice =
    "a small file can unpack into a decompression bomb, so raise Image.MAX_IMAGE_PIXELS only if you trust it";
  const describe = (bound: number): string =>
    `${width}x${height} makes ${count} pixels, which exceeds the limit of ${bound} pixels; ${advice}`;
  if (count > 2 * limit) throw new DecompressionBombError(describe(2 * limit));
  warn(describe(limit), "DecompressionBombWarning");
}

/** Over an hour at 25 frames a second. Reaching a frame means decoding all before it. */
const MAX_FRAMES = 100_000;

/** Throws an OSError above 100,000 frames. */
export function checkFrameCount(count: number, format: string): void {
  if (count > MAX_FRAMES) throw new OSError(`the ${format} file exceeds the limit of ${MAX_FRAMES} frames`);
}

/** A row costs as much time as dozens of pixels, so a picture one pixel wide needs a limit of its own. */
const MAX_ROWS = 1 << 24;
/** The limit grows with `Image.MAX_IMAGE_PIXELS`, by a row for this many pixels. */
const PIXELS_PER_ROW = 8;

/** For formats that can compress millions of rows into a few kilobytes. */
export function checkRowCount(count: number, format: string): void {
  const limit = Math.max(MAX_ROWS, Math.floor((settings.maxImagePixels ?? Infinity) / PIXELS_PER_ROW));
  if (count <= limit) return;
  throw new DecompressionBombError(
    `the ${format} file has ${count} rows to decode, which exceeds the limit of ${limit}; ` +
      "set Image.MAX_IMAGE_PIXELS to null if you trust it",
  );
}
