import { type Args, bind, checkImage, checkInteger, checkNumber, type Image } from "@pillow-ts/core";
import { applyTables, tabulate } from "./tables.ts";

/** Converts to mode L. */
export function grayscale(image: Image): Image {
  return checkImage(image).convert("L");
}

/** The negative of a 1, L or RGB image. */
export function invert(image: Image): Image {
  const table = tabulate((level) => 255 - level);
  return checkImage(image).mode === "1" ? image.point(table) : applyTables(image, [table]);
}

interface PosterizeOptions {
  /** How many high bits of each sample to keep, from 1 to 8. */
  bits: number;
}

const POSTERIZE = { name: "posterize", positional: ["bits"], required: 1 } as const;

/** Clears the low bits of every sample. */
export function posterize(image: Image, ...args: Args<PosterizeOptions, typeof POSTERIZE.positional>): Image {
  const bits = checkInteger(bind<PosterizeOptions>(POSTERIZE, args).bits, "bits");
  if (bits > 8) throw new TypeError(`bits must be at most 8, not ${bits}`);
  const step = 2 ** (8 - Math.max(bits, 0));
  return applyTables(image, [tabulate((level) => level - (level % step))]);
}

interface SolarizeOptions {
  /** The lowest level that is inverted. By default 128. */
  threshold?: number;
}

const SOLARIZE = { name: "solarize", positional: ["threshold"] } as const;

/** Inverts the bright samples. */
export function solarize(image: Image, ...args: Args<SolarizeOptions, typeof SOLARIZE.positional>): Image {
  const { threshold = 128 } = bind<SolarizeOptions>(SOLARIZE, args);
  checkNumber(threshold, "threshold");
  return applyTables(image, [tabulate((level) => (level < threshold ? level : 255 - level))]);
}
