// What an animation's writer takes from its source where the caller's options are silent.

import { frameOptions } from "@pillow-ts/core/plugin";
import type { Image } from "@pillow-ts/core/public";
import { valueForFrame } from "./options.ts";

export const isAnimated = (im: Image): boolean => "is_animated" in im && im.is_animated === true;

/** A frame's value of an option, or undefined. A list is for the whole animation, wherever it was given. */
export function frameOption(im: Image, frame: Image, index: number, name: string): unknown {
  const own = frameOptions(im, frame)[name];
  const shared = im.encoderinfo[name];
  return valueForFrame(own ?? (Array.isArray(shared) ? shared : undefined), index, name) ?? undefined;
}

/** How often the source plays, as APNG and WebP count: 0 is for ever. An animated GIF without a count plays once. */
export function playCount(im: Image): number {
  return im.info.loop ?? Number(im.format === "GIF" && isAnimated(im));
}

/** The settings in `info`, unless an APNG put them there: those tell how its own patches were stored. */
export function compositionHints({ info }: Image): { disposal?: unknown; blend?: unknown } {
  // A PNG's text may be keyed "blend".
  return info.bbox
    ? {}
    : { disposal: info.disposal, blend: typeof info.blend === "number" ? info.blend : undefined };
}
