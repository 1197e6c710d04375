import {
  type Args,
  bind,
  checkImage,
  checkIntegers,
  type Image,
  isSequence,
  resolveColor,
  show,
  ValueError,
} from "@pillow-ts/core";
import { tabulate } from "./tables.ts";

type Tint = string | readonly number[];

interface ColorizeOptions {
  /** The colour for `blackpoint` and below. */
  black: Tint;
  /** The colour for `whitepoint` and above. */
  white: Tint;
  /** The colour for `midpoint`, if there are to be three. By default none. */
  mid?: Tint | null;
  /** By default 0. */
  blackpoint?: number;
  /** By default 255. */
  whitepoint?: number;
  /** By default 127. */
  midpoint?: number;
}

const COLORIZE = {
  name: "colorize",
  positional: ["black", "white", "mid", "blackpoint", "whitepoint", "midpoint"],
  required: 2,
} as const;

function toRgb(tint: Tint): number[] {
  const color = resolveColor(tint, "RGB");
  return checkIntegers(isSequence(color) ? Array.from(color).slice(0, 3) : color, 3, "a color");
}

/** Turns an L image into RGB, along a gradient of two or three colours. */
export function colorize(image: Image, ...args: Args<ColorizeOptions, typeof COLORIZE.positional>): Image {
  const {
    black,
    white,
    mid,
    blackpoint = 0,
    whitepoint = 255,
    midpoint = 127,
  } = bind<ColorizeOptions>(COLORIZE, args);
  if (checkImage(image).mode !== "L") {
    throw new ValueError(`colorize needs an image of mode L, not ${image.mode}; convert it first`);
  }
  const colors = (mid == null ? [black, white] : [black, mid, white]).map(toRgb);
  const given = mid == null ? [blackpoint, whitepoint] : [blackpoint, midpoint, whitepoint];
  const points = checkIntegers(given, given.length, "blackpoint, midpoint and whitepoint");
  if (points.some((point, i) => point < (points[i - 1] ?? 0) || point > 255)) {
    throw new ValueError(`the points from black to white must rise within 0 to 255, not ${show(points)}`);
  }

  const sample = (level: number, band: number): number => {
    const next = points.findIndex((point) => point > level);
    if (next <= 0) return colors[next === 0 ? 0 : colors.length - 1][band];
    const [from, to] = [colors[next - 1][band], colors[next][band]];
    return from + Math.floor(((level - points[next - 1]) * (to - from)) / (points[next] - points[next - 1]));
  };
  const result = image.point(tabulate(sample, 3), "RGB");
  const { transparency } = image.info;
  if (typeof transparency === "number") result.info.transparency = [transparency, transparency, transparency];
  return result;
}
