import { type Args, bind } from "../../arguments/bind.ts";
import { checkIntegers, checkNumber, checkNumbers, show } from "../../arguments/check.ts";
import { Resampling } from "../../constants.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { allocate, allocateUncleared } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import type { Box, Size } from "../../types.ts";
import { derive, pixelsOf } from "../access.ts";
import { copy } from "../crop.ts";
import { type AlphaSteps, applyAlphaSteps, premultipliedMode } from "./alpha.ts";
import { isIndexed } from "./formats.ts";
import { reducePixels } from "./reduce/index.ts";
import { checkRegion, coversImage, toBox } from "./region.ts";
import { type Filter, filterOf } from "./resample/filters.ts";
import { resample } from "./resample/index.ts";
import { scaleNearest } from "./scale.ts";

interface ResizeOptions {
  /** By default `BICUBIC`. Modes 1 and P always use `NEAREST`. */
  resample?: Resampling | null;
  /** The region to resize, which may have fractional edges. By default the whole image. */
  box?: Box | null;
  /** Shrinks by whole factors first, to no less than this many times the size. From 3 it hardly shows. */
  reducing_gap?: number | null;
}

const RESIZE = { name: "resize", positional: ["resample", "box", "reducing_gap"] } as const;
export type ResizeArgs = Args<ResizeOptions, typeof RESIZE.positional>;

/** An image this many times as tall as it is wide is shrunk vertically first, which changes the rounding. */
const SLENDER_RATIO = 100;

export function resize(im: Image, size: Size, args: ResizeArgs): Image {
  const options = bind<ResizeOptions>(RESIZE, args);
  const chosen = filterOf(options.resample ?? Resampling.BICUBIC);
  const gap = options.reducing_gap ?? null;
  if (gap !== null && !(checkNumber(gap, "reducing_gap") >= 1)) {
    throw new ValueError(`reducing_gap must be 1.0 or greater, not ${gap}`);
  }
  const [width, height] = checkIntegers(size, 2, "size");
  const source = pixelsOf(im);
  const box =
    options.box == null
      ? ([0, 0, source.width, source.height] as const)
      : toBox(checkNumbers(options.box, 4, "box"));
  if (width === source.width && height === source.height && coversImage(box, source)) return copy(im);
  if (width < 1 || height < 1) throw new ValueError(`height and width must be > 0, not ${show(size)}`);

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

function reduceAndResize(source: Pixels, size: Size, box: Box, filter: Filter, gap: number): Pixels {
  const [left, top, right, bottom] = box;
  const [scaleX, scaleY] = [(right - left) / size[0], (bottom - top) / size[1]];
  const [factorX, factorY] = [Math.trunc(scaleX / gap) || 1, Math.trunc(scaleY / gap) || 1];
  if (factorX <= 1 && factorY <= 1) return resizePixels(source, size, box, filter);

  // The filter looks beyond the box, so that margin is reduced as well.
  const [marginX, marginY] = [(filter.support - 0.5) * scaleX, (filter.support - 0.5) * scaleY];
  const [x, y] = [Math.max(0, Math.trunc(left - marginX)), Math.max(0, Math.trunc(top - marginY))];
  const region: Box = [
    x,
    y,
    Math.min(source.width, Math.ceil(right + marginX)),
    Math.min(source.height, Math.ceil(bottom + marginY)),
  ];
  const reduced = reducePixels(source, [factorX, factorY], region);
  try {
    const inner: Box = [
      (left - x) / factorX,
      (top - y) / factorY,
      (right - x) / factorX,
      (bottom - y) / factorY,
    ];
    return resizePixels(reduced, size, inner, filter);
  } finally {
    reduced.release();
  }
}

function resizePixels(source: Pixels, size: Size, exactBox: Box, filter: Filter | null): Pixels {
  // Pillow holds the box in single precision.
  const box = toBox(exactBox.map(Math.fround));
  checkRegion(box, [Math.fround(source.width), Math.fround(source.height)], { mayBeEmpty: true });
  const hasAlpha = filter !== null && premultipliedMode(source.mode) !== null;
  if (source.height <= source.width * SLENDER_RATIO || size[1] >= source.height) {
    return resizeOnce(source, size, box, filter, { premultiply: hasAlpha, unpremultiply: hasAlpha });
  }
  if (source.width === 0)
    throw new ValueError(`cannot shrink an image of size ${show(source.size)}: it is empty`);
  const [left, top, right, bottom] = box;
  const short = resizeOnce(source, [source.width, size[1]], [0, top, source.width, bottom], filter, {
    premultiply: hasAlpha,
    unpremultiply: false,
  });
  const target = resizeOnce(short, size, [left, 0, right, size[1]], filter, {
    premultiply: false,
    unpremultiply: hasAlpha,
  });
  short.release();
  return target;
}

function resizeOnce(
  source: Pixels,
  [width, height]: Size,
  [left, top, right, bottom]: Box,
  filter: Filter | null,
  alpha: AlphaSteps,
): Pixels {
  const [spanX, spanY] = [Math.fround(right - left), Math.fround(bottom - top)];
  const isCrop = spanX === width && spanY === height && Number.isInteger(left) && Number.isInteger(top);
  if (filter && !isCrop) {
    const x = { length: source.width, start: left, end: right, count: width };
    const y = { length: source.height, start: top, end: bottom, count: height };
    return resample(source, x, y, filter, alpha);
  }
  if (!isCrop) {
    const x = { origin: left, step: spanX / width };
    const y = { origin: top, step: spanY / height };
    const target = allocateUncleared(source.mode, width, height);
    scaleNearest(source, target, x, y, { isUncleared: true });
    return target;
  }
  const target = allocate(source.mode, width, height);
  target.blit(source, -left, -top);
  return applyAlphaSteps(target, alpha);
}
