import {
  allocate,
  allocateUncleared,
  derive,
  hasPalette,
  type Image,
  lookUpSamples,
  type Mode,
  type Pixels,
  pixelsOf,
  ValueError,
} from "@pillow-ts/core";
import { Flags, Intent } from "../constants.ts";
import { formatOf } from "../engine/formats.ts";
import { transformPixels } from "../engine/run.ts";
import { type Recipe, withSession } from "../engine/session.ts";
import type { IccFile } from "../icc/file.ts";

const PROFILE_MODES: Record<string, Mode | undefined> = { GRAY: "L", "RGB ": "RGB", CMYK: "CMYK" };

/** Builds the transform, so that a bad profile shows before any pixel is touched. */
export function recipeFor(profile: IccFile, mode: Mode): Recipe {
  const from = PROFILE_MODES[profile.colorSpace];
  // `convert` keeps the profile, so grey images come with RGB profiles, and the reverse.
  if (!from || (from === "CMYK") !== (mode === "CMYK"))
    throw new ValueError(`a profile for ${profile.colorSpace.trim()} does not suit mode ${mode}`);
  const recipe: Recipe = {
    profiles: [profile, "sRGB"],
    formats: [formatOf(from), formatOf("RGB")],
    intent: Intent.PERCEPTUAL,
    // For 256 greys, a grid would only lose the shadows.
    flags: from === "L" ? Flags.NOOPTIMIZE : Flags.NONE,
  };
  withSession((session) => session.compile(recipe));
  return recipe;
}

const isForGrey = (recipe: Recipe): boolean => recipe.formats[0].space === "GRAY";

/** The sRGB level of each of the 256 greys. */
function greyLevels(recipe: Recipe): number[] {
  const ramp = allocate(isForGrey(recipe) ? "L" : "RGB", 256, 1);
  ramp.row(0).forEach((_, at, row) => (row[at] = at / ramp.pixelSize));
  const colors = transformPixels(recipe, ramp, allocate("RGB", 256, 1)).row(0);
  return Array.from({ length: 256 }, (_, level) => colors[4 * level + 1]);
}

function convertPixels(recipe: Recipe, source: Pixels): Pixels {
  const { mode, width, height } = source;
  if (source.bands >= 3 && !isForGrey(recipe))
    return transformPixels(recipe, source, allocateUncleared(mode === "CMYK" ? "RGB" : mode, width, height));
  const levels = greyLevels(recipe);
  const unchanged = levels.map((_, level) => level);
  return lookUpSamples(
    source,
    mode,
    source.layout.bandNames.flatMap((band) => ("AX".includes(band) ? unchanged : levels)),
  );
}

function convertPalette(recipe: Recipe, im: Image): Image {
  const result = im.copy();
  const mode = result.palette?.mode === "RGBA" ? "RGBA" : "RGB";
  const entries = result.getpalette(mode) ?? [];
  const colors = allocate(mode, 256, 1);
  const placeOf = (i: number): number => 4 * Math.floor(i / mode.length) + (i % mode.length);
  entries.forEach((value, i) => (colors.row(0)[placeOf(i)] = value));
  const converted = convertPixels(recipe, colors).row(0);
  result.putpalette(
    entries.map((_, i) => converted[placeOf(i)]),
    mode,
  );
  return result;
}

/** Converts an image with 8-bit grey, RGB or CMYK pixels, or with a palette. */
export function applyRecipe(recipe: Recipe, im: Image): Image {
  return hasPalette(im.mode) ? convertPalette(recipe, im) : derive(im, convertPixels(recipe, pixelsOf(im)));
}
