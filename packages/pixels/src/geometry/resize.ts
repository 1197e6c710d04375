import { type Box, show, type Size, ValueError } from "@pillow-ts/platform";
import { allocate, allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { type AlphaSteps, applyAlphaSteps, premultipliedMode } from "./alpha.ts";
import { reducePixels } from "./reduce/index.ts";
import { checkRegion, toBox } from "./region.ts";
import type { Filter } from "./resample/filters.ts";
import { resample } from "./resample/index.ts";
import { scaleNearest } from "./scale.ts";

/** An image this many times as tall as it is wide is shrunk vertically first, which changes the rounding. */
const SLENDER_RATIO = 100;

export function reduceAndResize(source: Pixels, size: Size, box: Box, filter: Filter, gap: number): Pixels {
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

export function resizePixels(source: Pixels, size: Size, exactBox: Box, filter: Filter | null): Pixels {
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
