import { convertKernel } from "@pillow-ts/kernels";
import { checkInteger, checkIntegers, isSequence, show } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import type { Mode } from "../../modes/layout.ts";
import { ImagePalette } from "../../palette/image-palette.ts";
import { paletteEntries } from "../../palette/lookup.ts";
import { warn } from "../../platform/index.ts";
import { allocate } from "../../storage/allocate.ts";
import { fromInk, readInk } from "../../storage/pixel-value.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { mapPixels } from "../../storage/strips.ts";
import type { PixelValue } from "../../types.ts";
import { inkInImage } from "../pixel-access.ts";
import { derive } from "../access.ts";
import { convertPixels, route } from "./pixels.ts";
import { chain, stripCapacity } from "./steps.ts";

// What becomes of `info.transparency` in another mode.

/** Whether a transparent grey level or colour turns into an alpha band. */
export function keyBecomesAlpha(from: Mode, to: Mode): boolean {
  if (from === "RGB") return ["La", "LA", "RGBa", "RGBA"].includes(to);
  return ["1", "L", "I", "I;16"].includes(from) && (to === "LA" || to === "RGBA");
}

/** Converts to a mode with alpha, in which the pixels that equal `key` are clear. */
export function convertWithKey(source: Pixels, mode: Mode, key: unknown): Pixels {
  const bands = isSequence(key)
    ? checkIntegers(key, 3, "transparency")
    : [checkInteger(key, "transparency"), 0, 0];
  const [red, green, blue] = bands.map((band) => band & 255);
  const isColor = source.mode === "RGB";
  const color = isColor ? red | (green << 8) | (blue << 16) : red * 0x010101;
  const clear = mode.endsWith("a") ? 0 : color;

  const kernel = convertKernel.acquire();
  const convert = chain(kernel, route(source.mode, mode), stripCapacity(source));
  return mapPixels(kernel, [source], allocate(mode, source.width, source.height), (count, output, input) => {
    convert(count, output, input);
    kernel.run.replaceKey(count, output, isColor ? input : output, color, clear);
  });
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
    warn("Palette images with Transparency expressed in bytes should be converted to RGBA images");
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
    // All 256 entries are in use, so no pixel has the colour.
    if (!(error instanceof ValueError)) throw error;
  }
}
