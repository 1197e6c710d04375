import {
  coversImage,
  filterOf,
  isIndexed,
  premultipliedMode,
  reduceAndResize,
  Resampling,
  type ResamplingFilter,
  resizePixels,
  toBox,
} from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  type Box,
  checkIntegers,
  checkNumber,
  checkNumbers,
  checkSize,
  show,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";
import { copy } from "../crop.ts";

interface ResizeOptions {
  /** The filter, from `Image.Resampling`. By default `BICUBIC`. Modes 1 and P always use `NEAREST`. */
  resample?: Resampling | null;
  /** The region to resize, which may have fractional edges. By default the whole image. */
  box?: Box | null;
  /**
   * Shrinks by whole factors first, to no less than this many times the size. From 3 it hardly shows. Off by
   * default.
   */
  reducing_gap?: number | null;
}

const RESIZE = { name: "resize", positional: ["resample", "box", "reducing_gap"] } as const;
export type ResizeArgs = Args<ResizeOptions, typeof RESIZE.positional>;

export function resize(im: Image, size: Size, args: ResizeArgs): Image {
  const options = bind<ResizeOptions>(RESIZE, args);
  const [width, height] = checkIntegers(size, 2, "size");
  const chosen = filterOf(options.resample ?? Resampling.BICUBIC);
  const gap = options.reducing_gap ?? null;
  if (gap !== null && !(checkNumber(gap, "reducing_gap") >= 1)) {
    throw new ValueError(
      `a reducing_gap of ${gap} would shrink below the size asked for; use 1 or more, or null`,
    );
  }
  const source = pixelsOf(im);
  const box =
    options.box == null
      ? ([0, 0, source.width, source.height] as const)
      : toBox(checkNumbers(options.box, 4, "box"));
  if (width === source.width && height === source.height && coversImage(box, source)) return copy(im);
  if (width < 1 || height < 1)
    throw new ValueError(`the size ${show(size)} has no pixels; make each side 1 or more`);

  const filter = isIndexed(source.mode) ? null : chosen;
  // Like Pillow, we ignore the gap in modes with straight alpha.
  const mayReduce = filter && gap !== null && !premultipliedMode(source.mode);
  return derive(
    im,
    mayReduce
      ? reduceAndResize(source, [width, height], box, filter, gap)
      : resizePixels(source, [width, height], box, filter),
  );
}

/** `resize` of a box, with a filter of the caller's own. The mode must be one whose samples can be averaged. */
export function resizeWithFilter(im: Image, size: Size, box: Box, filter: ResamplingFilter): Image {
  return derive(im, resizePixels(pixelsOf(im), checkSize(size), toBox(checkNumbers(box, 4, "box")), filter));
}
