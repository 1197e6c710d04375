import {
  allocateUncleared,
  type Args,
  bind,
  checkImage,
  checkInteger,
  checkNumber,
  clamp,
  derive,
  type Image,
  mapPixels,
  pixelsOf,
} from "@pillow-ts/core";
import { tonesKernel } from "@pillow-ts/kernels";
import { checkTonalMode } from "./tables.ts";

function invertAndMask(image: Image, { threshold = 256, mask = 255 }): Image {
  const source = pixelsOf(image);
  const kernel = tonesKernel.acquire();
  const result = mapPixels(
    kernel,
    [source],
    allocateUncleared(source.mode, ...source.size),
    (count, output, input) => {
      kernel.run.invertAndMask(count * source.pixelSize, output, input, threshold, mask);
    },
  );
  return derive(image, result);
}

/** Converts to mode L. */
export function grayscale(image: Image): Image {
  return checkImage(image).convert("L");
}

/** The negative of a 1, L or RGB image. */
export function invert(image: Image): Image {
  if (checkImage(image).mode !== "1") checkTonalMode(image);
  return invertAndMask(image, { threshold: 0 });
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
  checkTonalMode(image);
  return invertAndMask(image, { mask: 0xff00 >> Math.max(bits, 0) });
}

interface SolarizeOptions {
  /** The lowest level that is inverted. By default 128. */
  threshold?: number;
}

const SOLARIZE = { name: "solarize", positional: ["threshold"] } as const;

/** Inverts the bright samples. */
export function solarize(image: Image, ...args: Args<SolarizeOptions, typeof SOLARIZE.positional>): Image {
  const { threshold = 128 } = bind<SolarizeOptions>(SOLARIZE, args);
  checkTonalMode(image);
  return invertAndMask(image, { threshold: clamp(Math.ceil(checkNumber(threshold, "threshold")), 0, 256) });
}
