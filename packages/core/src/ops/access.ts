import { show } from "../arguments/check.ts";
import { ValueError } from "../errors.ts";
import { Image } from "../image.ts";
import { hasPalette } from "../modes/layout.ts";
import { ImagePalette } from "../palette/image-palette.ts";
import { duplicate } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";

// How operations get from an Image to its pixels and back.

export function checkImage(value: unknown, name = "image"): Image {
  if (value instanceof Image) return value;
  throw new TypeError(`${name} must be an Image, not ${show(value)}`);
}

/** The pixels of an image, which is loaded first if need be. */
export function pixelsOf(im: Image, name?: string): Pixels {
  checkImage(im, name).load();
  return im.im;
}

/** Pixels that may be changed. An image on borrowed memory gets its own copy first. */
export function writablePixelsOf(im: Image, name?: string): Pixels {
  if (pixelsOf(im, name).borrowed) im.im = duplicate(im.im);
  return im.im;
}

/** A new image around `pixels`, with no metadata. */
export function wrap(pixels: Pixels): Image {
  const im = new Image();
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

/** The error for two images that differ in a mode or a size that they must share. */
export function mismatch(first: Image | Pixels, second: Image | Pixels): ValueError {
  const [a, b] = [first, second].map(({ mode, width, height }) => `${mode} ${width}x${height}`);
  return new ValueError(`images do not match: one is ${a} and the other ${b}`);
}
