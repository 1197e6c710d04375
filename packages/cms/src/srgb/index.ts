import { checkImage, type Image, layoutOf, type Mode, warn } from "@pillow-ts/core";
import { isDamage } from "../errors.ts";
import type { IccFile } from "../icc/file.ts";
import { applyRecipe, recipeFor } from "./apply.ts";
import { toEightBits } from "./depth.ts";
import { COLOR_KEYS, sourceProfile } from "./source.ts";

/** The modes whose samples can be sRGB as they are. */
const DISPLAY_MODES: readonly Mode[] = ["1", "L", "LA", "La", "P", "PA", "RGB", "RGBA", "RGBa", "RGBX"];

function unlessDamaged<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (!isDamage(error)) throw error;
    warn(`The image's colour profile is ignored: ${error.message}`);
    return null;
  }
}

/** Black and white need no profile, and LAB is its own. */
const profileOf = (im: Image): IccFile | null =>
  im.mode === "1" || im.mode === "LAB" ? null : unlessDamaged(() => sourceProfile(im.info));

/** The image in a mode to which a profile applies, or else in the mode of the result. */
function prepare(im: Image, hasProfile: boolean): Image {
  const { mode } = im;
  if (layoutOf(mode).sampleType !== "uint8") return toEightBits(im);
  if (!DISPLAY_MODES.includes(mode)) return mode === "CMYK" && hasProfile ? im : im.convert("RGB");
  if (!hasProfile) return im;
  // Other colours might land on the transparent one, so it becomes an alpha band.
  const hasKey = im.info.transparency != null;
  if (mode === "La" || (mode === "L" && hasKey)) return im.convert("LA");
  return mode === "RGBa" || (mode === "RGB" && hasKey) ? im.convert("RGBA") : im;
}

/** Whether `toSRGB` has nothing to do. It reads only the mode and `info`, so the image is not decoded. */
export function isSRGB(im: Image): boolean {
  return DISPLAY_MODES.includes(checkImage(im).mode) && !profileOf(im);
}

/**
 * The image in 8-bit sRGB, by its ICC profile or its colour codes. Grey stays grey, a palette stays a palette, and
 * alpha is kept. If there is nothing to do, the result is `im` itself. A damaged profile is ignored with a warning.
 *
 * @example
 * ```ts
 * const im = ImageCms.toSRGB(Image.open("photo.jpg"));
 * ```
 */
export function toSRGB(im: Image): Image {
  const profile = profileOf(checkImage(im));
  const recipe = profile && unlessDamaged(() => recipeFor(profile, im.mode));
  const prepared = prepare(im, recipe !== null);
  const result = recipe ? applyRecipe(recipe, prepared) : prepared;
  if (result === im) return im;
  if (prepared !== im && prepared !== result) prepared.close();
  for (const key of COLOR_KEYS) Reflect.deleteProperty(result.info, key);
  return result;
}
