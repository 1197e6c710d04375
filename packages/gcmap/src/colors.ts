import { type Color, Image } from "pillow-ts";

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** Reads a colour as an image would. A packed number has no alpha. */
export function toRgba(color: Color): Rgba {
  const pixel = Image.new(typeof color === "number" ? "RGB" : "RGBA", [1, 1], color).getpixel([0, 0]);
  const [red, green, blue, alpha = 255] = pixel as number[];
  return [red, green, blue, alpha];
}

/** The same without an image, for the lists that a scale gives once for each route. */
export const quickRgba = (color: Color): Rgba =>
  typeof color === "object" && color.length >= 3
    ? [color[0], color[1], color[2], color[3] ?? 255]
    : toRgba(color);

export const withAlpha = ([red, green, blue]: Rgba, share: number): Rgba => [
  red,
  green,
  blue,
  Math.round(255 * share),
];

export const isLight = ([red, green, blue]: Rgba): boolean =>
  0.299 * red + 0.587 * green + 0.114 * blue > 127;

/** Whether a ground mostly shows the unknown page behind it. */
export const isClear = (ground: Rgba): boolean => ground[3] < 128;

/** A colour that stands out from the ground by `share`. On a clear ground that is grey, which shows on any page. */
export function standOut(ground: Rgba, share: number): Rgba {
  if (isClear(ground)) return withAlpha([128, 128, 128, 0], Math.min(1, 2 * share));
  const ink = isLight(ground) ? 0 : 255;
  const mix = (band: number): number => Math.round(ground[band] + share * (ink - ground[band]));
  return [mix(0), mix(1), mix(2), 255];
}
