import { allocate, allocateUncleared, duplicate } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  type Box,
  checkNumbers,
  roundHalfEven,
  show,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { checkPixelLimit } from "../limits.ts";
import { derive, pixelsOf } from "./access.ts";

interface CropOptions {
  /** The region: `[left, upper, right, lower]`. By default the whole image. */
  box?: Box | null;
}

const CROP = { name: "crop", positional: ["box"] } as const;
export type CropArgs = Args<CropOptions, typeof CROP.positional>;

export function copy(im: Image): Image {
  return derive(im, duplicate(pixelsOf(im)));
}

export function crop(im: Image, args: CropArgs): Image {
  const { box } = bind<CropOptions>(CROP, args);
  if (box == null) return copy(im);
  const edges = checkNumbers(box, 4, "box");
  if (edges[2] < edges[0] || edges[3] < edges[1]) {
    const side = edges[2] < edges[0] ? "width" : "height";
    throw new ValueError(
      `the box ${show(edges)} has a negative ${side}; a box is [left, upper, right, lower]`,
    );
  }
  const [left, top, right, bottom] = edges.map(roundHalfEven);
  checkPixelLimit(right - left, bottom - top);
  const source = pixelsOf(im);
  const isInside = left >= 0 && top >= 0 && right <= source.width && bottom <= source.height;
  const region = (isInside ? allocateUncleared : allocate)(source.mode, right - left, bottom - top);
  region.blit(source, -left, -top);
  return derive(im, region);
}
