import {
  allocateUncleared,
  type Args,
  bind,
  type BlendArgs,
  checkImage,
  checkInteger,
  checkNumber,
  type CompositeArgs,
  derive,
  Image,
  mapPixels,
  pixelsOf,
} from "@pillow-ts/core";
import { chopsKernel } from "@pillow-ts/kernels";
import { combine, combineBits } from "./combine.ts";

interface ScaleOptions {
  /** Divides the sum or the difference. By default 1. */
  scale?: number;
  /** An integer that is added after the division. By default 0. */
  offset?: number;
}

interface OffsetOptions {
  /** Pixels to the right. */
  xoffset: number;
  /** Pixels down. By default the same as `xoffset`. */
  yoffset?: number | null;
}

type ScaleArgs = Args<ScaleOptions, ["scale", "offset"]>;

const CONSTANT = { name: "constant", positional: ["value"], required: 1 } as const;
const OFFSET = { name: "offset", positional: ["xoffset", "yoffset"], required: 1 } as const;

function scaled(name: "add" | "subtract", image1: Image, image2: Image, args: ScaleArgs): Image {
  const { scale = 1, offset = 0 } = bind<ScaleOptions>({ name, positional: ["scale", "offset"] }, args);
  checkNumber(scale, "scale");
  checkInteger(offset, "offset");
  const sign = name === "add" ? 1 : -1;
  return combine(image1, image2, (loops) =>
    scale === 1 && offset === 0
      ? loops[name]
      : (count, output, a, b) => loops.addScaled(count, output, a, b, sign, scale, offset),
  );
}

/** An `L` image of the same size, filled with one level. */
export function constant(
  image: Image,
  ...args: Args<
    {
      /** The level, from 0 to 255. */
      value: number;
    },
    typeof CONSTANT.positional
  >
): Image {
  return Image.new("L", checkImage(image).size, bind<{ value: number }>(CONSTANT, args).value);
}

/** The same as `image.copy()`. */
export function duplicate(image: Image): Image {
  return checkImage(image).copy();
}

/** Flips every bit of every band, alpha included. */
export function invert(image: Image): Image {
  const source = pixelsOf(image);
  const kernel = chopsKernel.acquire();
  const target = allocateUncleared(source.mode, source.width, source.height);
  mapPixels(kernel, [source], target, (count, output, input) =>
    kernel.run.invert(count * source.pixelSize, output, input),
  );
  return derive(image, target);
}

/** `(image1 + image2) / scale + offset`, clipped. */
export function add(image1: Image, image2: Image, ...args: ScaleArgs): Image {
  return scaled("add", image1, image2, args);
}

/** `(image1 - image2) / scale + offset`, clipped. */
export function subtract(image1: Image, image2: Image, ...args: ScaleArgs): Image {
  return scaled("subtract", image1, image2, args);
}

/** The sum, wrapped around at 256. */
export function add_modulo(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.addModulo);
}

/** The difference, wrapped around at 0. */
export function subtract_modulo(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.subtractModulo);
}

/** The larger of each two samples. */
export function lighter(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.lighter);
}

/** The smaller of each two samples. */
export function darker(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.darker);
}

/**
 * `abs(image1 - image2)`.
 *
 * @example
 * ```ts
 * const im = Image.open("photo.jpg");
 * const changed = ImageChops.difference(im, im.copy()).getbbox();
 * console.log(changed); // → null
 * ```
 */
export function difference(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.difference);
}

/** `image1 * image2 / 255`, which darkens. */
export function multiply(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.multiply);
}

/** The inverse of the product of the inverses, which lightens. */
export function screen(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.screen);
}

/** Gently darkens `image1` where `image2` is dark, and lightens it where that is light. */
export function soft_light(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.softLight);
}

/** Multiplies where `image2` is dark, and screens where it is light. */
export function hard_light(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => loops.hardLight);
}

/** Multiplies where `image1` is dark, and screens where it is light. */
export function overlay(image1: Image, image2: Image): Image {
  return combine(image1, image2, (loops) => (count, output, a, b) => loops.hardLight(count, output, b, a));
}

/** Sets the pixels that are set in both images, of mode `1`. */
export function logical_and(image1: Image, image2: Image): Image {
  return combineBits(image1, image2, (loops) => loops.and);
}

/** Sets the pixels that are set in either image, of mode `1`. */
export function logical_or(image1: Image, image2: Image): Image {
  return combineBits(image1, image2, (loops) => loops.or);
}

/** Sets the pixels that are set in just one of two images of mode `1`. */
export function logical_xor(image1: Image, image2: Image): Image {
  return combineBits(image1, image2, (loops) => loops.xor);
}

/** Interpolates between two images, as `Image.blend` does. */
export function blend(image1: Image, image2: Image, ...args: BlendArgs): Image {
  return Image.blend(image1, image2, ...args);
}

/** Chooses between two images through a mask, as `Image.composite` does. */
export function composite(image1: Image, image2: Image, ...args: CompositeArgs): Image {
  return Image.composite(image1, image2, ...args);
}

/** Shifts the picture. What leaves at one edge comes back at the other. */
export function offset(image: Image, ...args: Args<OffsetOptions, typeof OFFSET.positional>): Image {
  const { xoffset, yoffset } = bind<OffsetOptions>(OFFSET, args);
  return checkImage(image).offset(xoffset, yoffset);
}
