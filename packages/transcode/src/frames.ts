// Which pictures of a file go into the result, and how often they play.

import { findFormat } from "@pillow-ts/core/plugin";
import { EOFError, type ImageFile } from "@pillow-ts/core/public";
import type { Job } from "./job.ts";
import type { Request } from "./request.ts";
import type { Target } from "./target.ts";

/** A TIFF tells its pages from their overviews and masks. */
type File = ImageFile.ImageFile & { pageFrames?(most: number): number[] };

const MAX_LOOP = 65535;

const writesOf = (im: File): Target | undefined => findFormat(im.format ?? "")?.writes as Target | undefined;

export function isAnimation(im: File): boolean {
  return (im.info.duration !== undefined || writesOf(im)?.frames === "animation") && im.is_animated;
}

function takesAll(im: File, target: Target, { allFrames }: Request): boolean {
  if (!target.frames || allFrames === false || !im.is_animated) return false;
  if (allFrames || isAnimation(im)) return true;
  // Layers, previews and depth maps are no pages.
  const hasPages = writesOf(im)?.frames === "pages" && (im.format !== "MPO" || target.id === im.format);
  return hasPages && target.frames === "pages";
}

/** Moves to a frame, and says whether it exists. A file may hold fewer than it declares. */
export function seekTo(im: File, frame: number): boolean {
  try {
    if (frame !== im.tell()) im.seek(frame);
    return true;
  } catch (error) {
    if (error instanceof EOFError) return false;
    throw error;
  }
}

/** The numbers of the frames to take. It checks a document's pixels against the limit, and decodes none. */
export function chooseFrames(im: File, { target, request, allowance }: Job): number[] {
  const start = im.tell();
  const all = takesAll(im, target, request);
  if (all) allowance.chargeFrames(im.n_frames);
  if (all && isAnimation(im) && target.frames === "pages") allowance.chargeMetadata(im, im.n_frames - 1);
  // An APNG may begin with a picture that is only for readers without animation.
  if (all && isAnimation(im))
    return [...Array(im.n_frames).keys()].slice(im.info.default_image === true ? 1 : 0);
  const length = all ? im.n_frames : 1;
  const pages = im.pageFrames?.(length) ?? Array.from({ length }, (_, i) => start + i);
  let pixels = 0;
  for (const [index, page] of pages.entries()) {
    if (!seekTo(im, page)) break;
    if (index > 0) allowance.chargeMetadata(im, 1);
    allowance.decoded.check((pixels += im.width * im.height), `the sum of ${index + 1} pages`);
  }
  return pages;
}

/** The `loop` with which the target plays as often as the source does. */
export function loopFor(im: File, target: Target): number | null {
  const { loop } = im.info;
  const plays = writesOf(im)?.countsRepeats && loop !== 0 ? (loop ?? 0) + 1 : (loop ?? 0);
  if (plays === 0 || !target.countsRepeats) return Math.min(plays, MAX_LOOP);
  return plays === 1 ? null : Math.min(plays - 1, MAX_LOOP);
}
