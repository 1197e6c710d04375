import { duplicate, hasPalette, type Pixels } from "@pillow-ts/pixels";
import { show } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { ImagePalette } from "../palette/image-palette.ts";

// How operations get from an Image to its pixels and back.

let ImageClass: typeof Image;

/** `Image` imports the operations, so it hands them its class, and imports run one way. */
export function shareImageClass(constructor: typeof Image): void {
  ImageClass = constructor;
}

export function isImage(value: unknown): value is Image {
  return value instanceof ImageClass;
}

export function checkImage(value: unknown, name = "image"): Image {
  if (isImage(value)) return value;
  throw new TypeError(`${name} must be an Image, not ${show(value)}`);
}

/** The pixels of an image, which is loaded first if need be. */
export function pixelsOf(im: Image, name?: string): Pixels {
  checkImage(im, name).load();
  return im.im;
}

/** Pixels that may be changed. A readonly image gets its own copy first. */
export function writablePixelsOf(im: Image, name?: string): Pixels {
  const pixels = pixelsOf(im, name);
  if (im.readonly) im.im = duplicate(pixels);
  return im.im;
}

/** A new image around `pixels`, with no metadata. */
export function wrap(pixels: Pixels): Image {
  const im = new ImageClass();
  im.im = pixels;
  if (hasPalette(pixels.mode)) im.palette = new ImagePalette();
  return im;
}

/** A new image around `pixels`, which inherits the `info` and the palette of `parent`. */
export function derive(parent: Image, pixels: Pixels): Image {
  const im = wrap(pixels);
  if (im.palette && parent.palette) im.palette = parent.palette.copy();
  im.info = { ...parent.info };
  return im;
}
