import { type ColorLike, fillThroughMask, pastePixels } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  type Box,
  checkIntegers,
  clamp,
  isSequence,
  type Point,
  show,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import { inkOf } from "../../color/ink.ts";
import type { Image } from "../../image.ts";
import { checkImage, isImage, pixelsOf, writablePixelsOf } from "../access.ts";

export interface PasteOptions {
  /** The top left corner or the whole region. An image here is taken as the mask. By default `[0, 0]`. */
  box?: Point | Box | Image | null;
  /** Where and how strongly to paste: a 1 or L image, or the alpha of an LA, RGBA or RGBa image. By default none. */
  mask?: Image | null;
}

const PASTE = { name: "paste", positional: ["box", "mask"] } as const;
export type PasteArgs = Args<PasteOptions, typeof PASTE.positional>;

function regionOf(box: unknown, sized: Image | null): Box {
  const [left, top, right, bottom] = checkIntegers(box, isSequence(box) && box.length === 2 ? 2 : 4, "box");
  if (right !== undefined) return [left, top, right, bottom];
  if (!sized)
    throw new ValueError(
      `a color has no size, so the corner ${show(box)} is not enough; give a box of four numbers, or a mask`,
    );
  return [left, top, left + sized.width, top + sized.height];
}

function checkCovers(im: Image, [width, height]: Size, name: string): void {
  if (im.width === width && im.height === height) return;
  throw new ValueError(
    `the ${name} is ${show(im.size)}, but the region ${show([width, height])}; resize it, or give only the corner as the box`,
  );
}

export function paste(im: Image, source: Image | ColorLike, args: PasteArgs): void {
  let { box = null, mask = null } = bind<PasteOptions>(PASTE, args);
  if (isImage(box)) {
    if (mask) throw new ValueError("paste() got two masks: the box is an image, and a mask follows");
    [box, mask] = [null, box];
  }
  if (typeof box === "number") throw new TypeError(`box must be an array, such as [x, y], not ${show(box)}`);
  const maskPixels = mask ? pixelsOf(mask, "mask") : null;
  if (isImage(source)) source.load();
  const [left, top, right, bottom] = regionOf(box ?? [0, 0], isImage(source) ? source : mask);
  const target = writablePixelsOf(im);
  if (mask) checkCovers(mask, [right - left, bottom - top], "mask");

  if (isImage(source)) {
    checkCovers(source, [right - left, bottom - top], "pasted image");
    const asItIs = source.mode === im.mode || (im.mode === "RGB" && ["RGBA", "RGBa"].includes(source.mode));
    const converted = asItIs ? source : source.convert(im.mode);
    pastePixels(target, converted.im, left, top, maskPixels);
    if (!asItIs) converted.close();
  } else if (maskPixels) {
    fillThroughMask(target, inkOf(source, im.mode), left, top, maskPixels);
  } else {
    const [x0, x1] = [left, right].map((x) => clamp(x, 0, target.width));
    const [y0, y1] = [top, bottom].map((y) => clamp(y, 0, target.height));
    target.fill(inkOf(source, im.mode), x0, y0, x1, y1);
  }
}

interface CompositeOptions {
  /** A 1, L or RGBA image of the same size. */
  mask: Image;
}

const COMPOSITE = { name: "composite", positional: ["mask"], required: 1 } as const;
export type CompositeArgs = Args<CompositeOptions, typeof COMPOSITE.positional>;

export function composite(image1: Image, image2: Image, args: CompositeArgs): Image {
  const { mask } = bind<CompositeOptions>(COMPOSITE, args);
  const result = checkImage(image2, "image2").copy();
  paste(result, checkImage(image1, "image1"), [null, mask]);
  return result;
}
