import { getmode, type Mode, type PixelValue } from "@pillow-ts/pixels";
import { show, ValueError, warn } from "@pillow-ts/platform";
import cssColors from "color-name";
import { hslToRgb, hsvToRgb, rgbToHsv, type Triple } from "./css-models.ts";

export type Rgb = [red: number, green: number, blue: number];
export type Rgba = [red: number, green: number, blue: number, alpha: number];

const MAX_LENGTH = 100;

/** The colour names, in lower case. You may add your own, as a colour string or as `[r, g, b]`. */
export const colormap: Record<string, string | Readonly<Rgb>> = { ...cssColors };

const toBytes = (channels: Triple): number[] => channels.map((channel) => Math.trunc(channel * 255 + 0.5));

const fromHsl = ([h, s, l]: number[]): number[] => toBytes(hslToRgb(h / 360, s / 100, l / 100));
const toAlpha = (text: string): number =>
  Math.round((parseFloat(text) * 255) / (text.endsWith("%") ? 100 : 1));

function warnIfFaint(rgba: number[]): number[] {
  if (rgba[3] === 1)
    warn(
      `rgba(${rgba.join()}) is all but invisible, since a whole alpha counts to 255; write 1.0 for opaque`,
    );
  return rgba;
}

function notation(name: string, parts: string[]): RegExp {
  return new RegExp(`^${name}\\(\\s*${parts.join("\\s*,\\s*")}\\s*\\)$`);
}

const [INTEGER, DECIMAL] = ["(\\d+)", "(\\d+(?:\\.\\d*)?)"];
/** An alpha as CSS writes it: from 0 to 1, or a percentage. */
const OPACITY = "(0*(?:0|1|1\\.0*|\\.\\d+)|0*(?:100(?:\\.0*)?|\\d?\\d(?:\\.\\d*)?|\\.\\d+)%)";
const HUE_AND_SHARES = [DECIMAL, `${DECIMAL}%`, `${DECIMAL}%`];
const FUNCTIONS: [RegExp, (values: number[], texts: string[]) => number[]][] = [
  [notation("rgb", [INTEGER, INTEGER, INTEGER]), (values) => values],
  // Pillow's whole alpha, out of 255, comes before CSS's.
  [notation("rgba", [INTEGER, INTEGER, INTEGER, INTEGER]), warnIfFaint],
  [
    notation("rgba", [INTEGER, INTEGER, INTEGER, OPACITY]),
    (values, [, , , alpha]) => [...values.slice(0, 3), toAlpha(alpha)],
  ],
  [
    notation("rgb", Array<string>(3).fill(`${INTEGER}%`)),
    (shares) => shares.map((v) => Math.trunc((v * 255) / 100 + 0.5)),
  ],
  [notation("hsl", HUE_AND_SHARES), fromHsl],
  [
    notation("hsla", [...HUE_AND_SHARES, OPACITY]),
    (values, [, , , alpha]) => [...fromHsl(values), toAlpha(alpha)],
  ],
  [notation("hs[bv]", HUE_AND_SHARES), ([h, s, v]) => toBytes(hsvToRgb(h / 360, s / 100, v / 100))],
];

function parse(text: string): number[] | null {
  if (text === "transparent") return [0, 0, 0, 0];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.length > 5 ? text.slice(1) : text.slice(1).replace(/./g, "$&$&");
    return Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
  }
  for (const [pattern, convert] of FUNCTIONS) {
    const match = pattern.exec(text);
    if (match) return convert(match.slice(1).map(Number), match.slice(1));
  }
  return null;
}

/** Drawing asks for the same few colours over and over. */
const parsed = new Map<string, number[] | null>();
const MAX_PARSED = 1024;

function parseOnce(text: string): readonly number[] | null {
  const known = parsed.get(text);
  if (known) return known;
  if (parsed.size >= MAX_PARSED) parsed.clear();
  const channels = parse(text);
  parsed.set(text, channels);
  return channels;
}

/**
 * Parses a name, `transparent`, `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, `rgb()`, `rgba()`, `hsl()`, `hsla()` or `hsv()`.
 * An alpha may be a fraction or a percentage. In `rgba()`, a whole one counts to 255.
 */
export function getrgb(color: string): Rgb | Rgba {
  if (typeof color !== "string")
    throw new TypeError(`only a string can be parsed as a color, not ${show(color)}`);
  if (color.length > MAX_LENGTH)
    throw new ValueError(
      `a color has at most ${MAX_LENGTH} characters, and ${show(color)} has ${color.length}`,
    );
  const text = color.toLowerCase();
  const named = Object.hasOwn(colormap, text) ? colormap[text] : text;
  const channels = typeof named === "string" ? parseOnce(named.toLowerCase()) : named;
  if (channels) return [...channels] as Rgb | Rgba;
  throw new ValueError(`${show(color)} names no color; use a CSS name, "#rrggbb" or "rgb(r, g, b)"`);
}

/** Parses a colour string into the pixel value of a mode: a grey level, HSV, or RGB with or without alpha. */
export function getcolor(color: string, mode: Mode): PixelValue {
  const [red, green, blue, alpha = 255] = getrgb(color);
  if (mode === "HSV")
    return rgbToHsv(red / 255, green / 255, blue / 255).map((share) => Math.trunc(share * 255));
  if (mode === "RGB" || mode === "RGBA" || getmode(mode).basemode !== "L")
    return mode.endsWith("A") ? [red, green, blue, alpha] : [red, green, blue];
  const grey = Math.floor((red * 19595 + green * 38470 + blue * 7471 + 0x8000) / 0x10000);
  return mode.endsWith("A") ? [grey, alpha] : grey;
}
