import { EOFError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { checkImage } from "../ops/access.ts";

/** Seeks to a frame, and says whether it exists. */
export function trySeek(im: Image, frame: number): boolean {
  try {
    // A lone SPIDER image refuses to seek even to where it is.
    if (frame !== im.tell()) im.seek(frame);
    return true;
  } catch (error) {
    if (error instanceof EOFError) return false;
    throw error;
  }
}

/** The number of an image's first frame. PSD counts from 1. */
export function firstFrame(im: Image): number {
  return (im as { _min_frame?: number })._min_frame ?? 0;
}

/** The options that the caller of `save` gave, by the `encoderinfo` that they became part of. */
const givenOptions = new WeakMap<object, Record<string, unknown>>();

/** The `encoderinfo` of a save: the caller's options, and over them the image's own. */
export function mergeOptions(options: Record<string, unknown>, own: object): Record<string, unknown> {
  const merged = { ...options, ...own };
  givenOptions.set(merged, options);
  return merged;
}

/** For `save_all` of `im`: the options of one frame, which are the caller's and then the frame's own `encoderinfo`. */
export function frameOptions(im: Image, frame: Image): Record<string, unknown> {
  return { ...(givenOptions.get(im.encoderinfo) ?? im.encoderinfo), ...frame.encoderinfo };
}

/**
 * For `save_all`: every frame of the image, then of each of its `append_images`. A frame is its image, moved
 * to that frame, so copy what must outlive the next step. Each image ends on the frame where it began.
 */
export function* framesToSave(im: Image): Generator<Image, void> {
  for (const part of [[im], (im.encoderinfo.append_images ?? []) as Iterable<Image>]) {
    for (const sequence of part) {
      const start = checkImage(sequence, "each of append_images").tell();
      try {
        for (let frame = firstFrame(sequence); trySeek(sequence, frame); frame++) {
          sequence.load();
          yield sequence;
        }
      } finally {
        if (sequence.tell() !== start) sequence.seek(start);
      }
    }
  }
}
