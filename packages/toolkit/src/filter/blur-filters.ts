import {
  type Args,
  bind,
  checkInteger,
  checkNumber,
  checkNumbers,
  derive,
  type Image,
  type Mode,
  MultibandFilter,
  type Pixels,
  pixelsOf,
  show,
  ValueError,
} from "@pillow-ts/core";
import { boxBlur, unsharp } from "./blur.ts";
import { boxRadiusFor } from "./box.ts";
import { wrongMode } from "./modes.ts";

/** One radius, or one across and one down. */
type Radius = number | readonly [x: number, y: number];

const BLURRABLE: readonly Mode[] = ["L", "LA", "La", "RGB", "RGBA", "RGBa", "RGBX", "CMYK"];
const GAUSSIAN_PASSES = 3;

function bothRadii(radius: Radius): number[] {
  return checkNumbers(typeof radius === "number" ? [radius, radius] : radius, 2, "radius");
}

function blur(source: Pixels, radii: number[], passes: number): Pixels {
  if (source.width > 0 && source.height > 0) {
    if (!radii.every((radius) => radius >= 0))
      throw new ValueError("a blur takes a radius from 0 to below a million");
    if (!BLURRABLE.includes(source.mode)) throw wrongMode("a blur", source.mode, "L, RGB or RGBA");
  }
  return boxBlur(source, radii, passes);
}

function gaussianBlur(source: Pixels, deviations: number[]): Pixels {
  return blur(
    source,
    deviations.map((deviation) => boxRadiusFor(deviation, GAUSSIAN_PASSES)),
    GAUSSIAN_PASSES,
  );
}

interface GaussianOptions {
  /** The standard deviation in pixels, or one across and one down. By default 2. */
  radius?: Radius;
}

const GAUSSIAN = { name: "GaussianBlur", positional: ["radius"] } as const;

/** Approximates a Gaussian with three box blurs, in much the same time at any radius. */
export class GaussianBlur extends MultibandFilter {
  /** The filter's name in words. */
  name = "GaussianBlur";
  /** The standard deviation in pixels, 2 by default. */
  radius: Radius;

  constructor(...args: Args<GaussianOptions, typeof GAUSSIAN.positional>) {
    super();
    this.radius = bind<GaussianOptions>(GAUSSIAN, args).radius ?? 2;
  }

  filter(image: Image): Image {
    const radii = bothRadii(this.radius);
    return radii.some(Boolean) ? derive(image, gaussianBlur(pixelsOf(image), radii)) : image.copy();
  }
}

interface BoxBlurOptions {
  /** The pixels taken on each side of the centre, or as many across and as many down. It may have a fraction. */
  radius: Radius;
}

const BOX = { name: "BoxBlur", positional: ["radius"], required: 1 } as const;

/** Averages a rectangle around each pixel, in much the same time at any radius. */
export class BoxBlur extends MultibandFilter {
  /** The filter's name in words. */
  name = "BoxBlur";
  /** The pixels taken on each side of the centre. It may have a fraction. */
  radius: Radius;

  constructor(...args: Args<BoxBlurOptions, typeof BOX.positional>) {
    super();
    this.radius = bind<BoxBlurOptions>(BOX, args).radius;
    if (Math.min(...bothRadii(this.radius)) < 0)
      throw new ValueError(`the radius ${show(this.radius)} is negative; use 0 or more`);
  }

  filter(image: Image): Image {
    const radii = bothRadii(this.radius);
    return radii.some(Boolean)
      ? derive(image, blur(pixelsOf(image), radii.map(Math.fround), 1))
      : image.copy();
  }
}

interface UnsharpOptions {
  /** The blur's standard deviation. By default 2. */
  radius?: number;
  /** How much of the difference is added. By default 150. */
  percent?: number;
  /** Differences up to this are left alone. By default 3. */
  threshold?: number;
}

const UNSHARP = { name: "UnsharpMask", positional: ["radius", "percent", "threshold"] } as const;

/** Sharpens by pushing each sample away from its Gaussian blur. */
export class UnsharpMask extends MultibandFilter {
  /** The filter's name in words. */
  name = "UnsharpMask";
  /** The blur's standard deviation, 2 by default. */
  radius: number;
  /** How much of the difference is added, 150 by default. */
  percent: number;
  /** Differences up to this are left alone, 3 by default. */
  threshold: number;

  constructor(...args: Args<UnsharpOptions, typeof UNSHARP.positional>) {
    super();
    const { radius = 2, percent = 150, threshold = 3 } = bind<UnsharpOptions>(UNSHARP, args);
    this.radius = radius;
    this.percent = percent;
    this.threshold = threshold;
  }

  filter(image: Image): Image {
    const source = pixelsOf(image);
    const radii = bothRadii(checkNumber(this.radius, "radius"));
    const [percent, threshold] = [
      checkInteger(this.percent, "percent"),
      checkInteger(this.threshold, "threshold"),
    ];
    return derive(image, unsharp(source, gaussianBlur(source, radii), percent, threshold));
  }
}
