import type { Resampling } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  checkNumber,
  checkNumbers,
  show,
  type Size,
  ZeroDivisionError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { resize } from "./resize.ts";

interface ThumbnailOptions {
  /** The filter, from `Image.Resampling`. By default `BICUBIC`. */
  resample?: Resampling | null;
  /** As in `resize`, and it also lets a JPEG decode at a smaller size. By default 2; null turns both off. */
  reducing_gap?: number | null;
}

const THUMBNAIL = { name: "thumbnail", positional: ["resample", "reducing_gap"] } as const;
export type ThumbnailArgs = Args<ThumbnailOptions, typeof THUMBNAIL.positional>;

export function thumbnail(im: Image, size: Size, args: ThumbnailArgs): void {
  const { resample, reducing_gap = 2 } = bind<ThumbnailOptions>(THUMBNAIL, args);
  const bounds = checkNumbers(size, 2, "size");
  const [maxWidth, maxHeight] = bounds.map(Math.floor);
  if (maxWidth >= im.width && maxHeight >= im.height) return;
  const [width, height] = fitInside(im.size, [maxWidth, maxHeight]);

  let box;
  if (reducing_gap !== null) {
    const gap = checkNumber(reducing_gap, "reducing_gap");
    box = im.draft(null, [Math.trunc(bounds[0] * gap), Math.trunc(bounds[1] * gap)])?.[1];
  }
  if (im.width === width && im.height === height) return;
  // The old pixels are not released: the decoder of an animation may need them for its next frame.
  im.im = resize(im, [width, height], [resample, box, reducing_gap]).im;
}

/** The largest size within the bounds whose proportions come closest to those of the image. */
function fitInside(size: Size, [maxWidth, maxHeight]: Size): Size {
  const aspect = size[0] / size[1];
  if (size[1] === 0 || maxHeight === 0 || (aspect === 0 && maxWidth / maxHeight < 0)) {
    throw new ZeroDivisionError(
      `cannot fit ${show(size)} inside ${show([maxWidth, maxHeight])}; make each side 1 or more`,
    );
  }
  return maxWidth / maxHeight >= aspect
    ? [closest(maxHeight * aspect, (width) => Math.abs(aspect - width / maxHeight)), maxHeight]
    : [
        maxWidth,
        closest(maxWidth / aspect, (height) => (height === 0 ? 0 : Math.abs(aspect - maxWidth / height))),
      ];
}

/** Rounds a side up or down, whichever distorts less, but not below 1. */
function closest(exact: number, distortion: (side: number) => number): number {
  const [below, above] = [Math.floor(exact), Math.ceil(exact)];
  return Math.max(1, distortion(above) < distortion(below) ? above : below);
}
