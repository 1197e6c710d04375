import { layerPixels } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  type Box,
  checkIntegers,
  isSequence,
  type Point,
  show,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf, writablePixelsOf } from "../access.ts";

export function alphaComposite(im1: Image, im2: Image): Image {
  return derive(im1, layerPixels(pixelsOf(im1, "im1"), pixelsOf(im2, "im2"), false));
}

export interface AlphaCompositeOptions {
  /** Where the overlay's corner goes. By default `[0, 0]`. */
  dest?: Point;
  /** The corner, or the box, of the part of the overlay to use. By default all of it. */
  source?: Point | Box;
}

const ALPHA_COMPOSITE = { name: "alpha_composite", positional: ["dest", "source"] } as const;
export type AlphaCompositeArgs = Args<AlphaCompositeOptions, typeof ALPHA_COMPOSITE.positional>;

export function alphaCompositeInPlace(im: Image, overlay: Image, args: AlphaCompositeArgs): void {
  const { dest = [0, 0], source = [0, 0] } = bind<AlphaCompositeOptions>(ALPHA_COMPOSITE, args);
  if (!isSequence(dest) || dest.length !== 2)
    throw new ValueError(`dest must be an array, [x, y], not ${show(dest)}`);
  if (!isSequence(source) || ![2, 4].includes(source.length) || Math.min(...source) < 0) {
    throw new ValueError(`source must be 2 or 4 numbers that are not negative, not ${show(source)}`);
  }
  const [x, y] = checkIntegers(dest, 2, "dest");
  const whole = pixelsOf(overlay, "the overlay");
  const [left, top, right = whole.width, bottom = whole.height] = source;
  const isWhole = left === 0 && top === 0 && right === whole.width && bottom === whole.height;
  const upper = isWhole ? whole : overlay.crop([left, top, right, bottom]).im;

  const target = writablePixelsOf(im);
  if (x === 0 && y === 0 && upper.width === target.width && upper.height === target.height) {
    layerPixels(target, upper, true);
  } else {
    const region = layerPixels(im.crop([x, y, x + upper.width, y + upper.height]).im, upper, true);
    target.blit(region, x, y);
    region.release();
  }
  if (!isWhole) upper.release();
}
