// How long the frames of an animation show, in milliseconds.

import type { Image } from "@pillow-ts/core/public";
import type { Target } from "./target.ts";

/** How long browsers show a frame that does not say. */
const USUAL_DURATION = 100;
const GIF_STEP = 10;
/** Browsers take any shorter delay in a GIF for one that does not say. */
const GIF_LEAST = 20;
const GIF_MOST = 655_350;

/** How long the current frame was meant to show. */
export function durationOf({ format, info: { duration } }: Image): number {
  return !duration || (format === "GIF" && duration < GIF_LEAST) ? USUAL_DURATION : duration;
}

/** What is rounded off one frame goes to the next, so 30 frames a second stay 30. Other writers keep milliseconds. */
export function delaysFor(durations: number[], target: Target): number[] {
  if (target.id !== "GIF") return durations;
  let owed = 0;
  return durations.map((duration) => {
    const delay = GIF_STEP * Math.round((duration + owed) / GIF_STEP);
    owed += duration - delay;
    return Math.max(GIF_LEAST, Math.min(GIF_MOST, delay));
  });
}
