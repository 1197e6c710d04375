import { OSError } from "@pillow-ts/core/public";

/** Over an hour at 25 frames a second. Reaching a frame means decoding all before it. */
const MAX_FRAMES = 100_000;

export function checkFrameCount(count: number, format: string): void {
  if (count > MAX_FRAMES) throw new OSError(`the ${format} file exceeds the limit of ${MAX_FRAMES} frames`);
}
