import { blendLongRun } from "@pillow-ts/raster";
import { blendRun } from "../mix.ts";

/** From this length on, the copies into and out of the kernel repay their cost. */
const MIN_KERNEL_PIXELS = 48;

/** Like `blendRun`, and faster for long runs. */
export function blendSpan(words: Int32Array, start: number, end: number, ink: number): void {
  if (end - start < MIN_KERNEL_PIXELS) blendRun(words, start, end, ink);
  else blendLongRun(words, start, end, ink);
}
