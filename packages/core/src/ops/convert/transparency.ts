import {
  allocate,
  convertPixels,
  fromInk,
  type Mode,
  paletteEntries,
  type PixelValue,
  readInk,
} from "@pillow-ts/pixels";
import { show, ValueError, warn } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { ImagePalette } from "../../palette/image-palette.ts";
import { derive } from "../access.ts";
import { inkInImage } from "../pixel-access.ts";

// What becomes of `info.transparency` in another mode.

/** Whether a transparent grey level or colour turns into an alpha band. */
export function keyBecomesAlpha(from: Mode, to: Mode): boolean {
  if (from === "RGB") return ["La", "LA", "RGBa", "RGBA"].includes(to);
  return ["1", "L", "I", "I;16"].includes(from) && (to === "LA" || to === "RGBA");
}

/** The palette of a P image, with its transparent index or its table of alphas applied. */
export function paletteWithAlpha(palette: ImagePalette | null, transparency: unknown): ImagePalette {
  const entries = paletteEntries(palette);
  if (transparency instanceof Uint8Array && transparency.length <= 256) {
    transparency.forEach((alpha, index) => (entries[4 * index + 3] = alpha));
  } else if (typeof transparency === "number" && transparency === (transparency & 255)) {
    entries[4 * transparency + 3] = 0;
  } else {
    throw new ValueError(
      `transparency in mode P must be an index below 256 or a Uint8Array of at most 256 alphas, not ${show(transparency)}`,
    );
  }
  return new ImagePalette("RGBA", entries);
}

/** The transparent colour of an L, P or RGB image as a value of `mode`, or null if no one colour stands for it. */
export function convertKey(im: Image, mode: "L" | "RGB"): PixelValue | null {
  const { transparency } = im.info;
  if (transparency instanceof Uint8Array) {
    warn("this conversion drops the alpha of each palette entry; convert to RGBA to keep it");
    return null;
  }
  const sample = derive(im, allocate(im.mode, 1, 1));
  sample.im.fill(inkInImage(sample, transparency as PixelValue));
  const converted = convertPixels(sample.im, mode, { palette: sample.palette });
  return fromInk(readInk(converted, 0, 0), converted);
}

/** Records a transparent colour from `convertKey`. A P image gets a palette entry for it, if one is free. */
export function setKey(im: Image, key: PixelValue | null): void {
  delete im.info.transparency;
  if (key === null) return;
  try {
    im.info.transparency = im.palette ? im.palette.getcolor(key as number[], im) : key;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    warn(
      `the transparent color ${show(key)} is lost, as the palette is full; use 255 colors, or convert to RGBA first`,
    );
  }
}
