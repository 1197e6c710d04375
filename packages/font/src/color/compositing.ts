// The 28 modes of "COLR" version 1, by the formulas of the W3C's "Compositing and Blending Level 1".
// Bands run from 0 to 1. `s` is the source, and `b` the backdrop.

import type { GlyphBox } from "@pillow-ts/raster";
import { intersection, NOWHERE, union } from "./boxes.ts";

type Color = readonly number[];

/** Porter and Duff's operators: whether the source alone, the backdrop alone, and each where both are, stay. */
const [S_ALONE, B_ALONE, S_SHARED, B_SHARED] = [1, 2, 4, 8];
/** Clear, source, backdrop; over, in, out and atop, each both ways; xor; plus. */
const OPERATORS = [0, 5, 10, 7, 11, 4, 8, 1, 2, 6, 9, 3, 15];

const screen = (s: number, b: number): number => s + b - s * b;
const hardLight = (s: number, b: number): number => (s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b));
const dodge = (s: number, b: number): number => (b === 0 ? 0 : Math.min(1, b / (1 - s)));

function softLight(s: number, b: number): number {
  const lightest = b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b);
  return b + (2 * s - 1) * (s <= 0.5 ? b * (1 - b) : lightest - b);
}

const luminosity = ([red, green, blue]: Color): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Color): number => Math.max(...color) - Math.min(...color);

function withSaturation(color: Color, model: Color): Color {
  return color.map((value) => ((value - Math.min(...color)) * saturation(model)) / saturation(color) || 0);
}

function withLuminosity(color: Color, model: Color): Color {
  const light = luminosity(model);
  const offsets = color.map((value) => value - luminosity(color));
  const [darkest, lightest] = [Math.min(...offsets), Math.max(...offsets)];
  const room = Math.min(
    light + darkest < 0 ? light / -darkest : 1,
    light + lightest > 1 ? (1 - light) / lightest : 1,
  );
  return offsets.map((offset) => light + offset * room);
}

const eachBand = (mix: typeof screen) => (s: Color, b: Color) => s.map((value, i) => mix(value, b[i]));

/** The modes after the operators, on colours that are not premultiplied. */
const BLENDS: ((s: Color, b: Color) => Color)[] = [
  eachBand(screen),
  eachBand((s, b) => hardLight(b, s)),
  eachBand(Math.min),
  eachBand(Math.max),
  eachBand(dodge),
  eachBand((s, b) => 1 - dodge(1 - s, 1 - b)),
  eachBand(hardLight),
  eachBand(softLight),
  eachBand((s, b) => Math.abs(s - b)),
  eachBand((s, b) => s + b - 2 * s * b),
  eachBand((s, b) => s * b),
  (s, b) => withLuminosity(withSaturation(s, b), b),
  (s, b) => withLuminosity(withSaturation(b, s), b),
  (s, b) => withLuminosity(s, b),
  (s, b) => withLuminosity(b, s),
];

/** An unknown mode clears. */
const partsOf = (mode: number): number =>
  OPERATORS[mode] ?? (mode - OPERATORS.length < BLENDS.length ? S_ALONE | B_ALONE : 0);

/** Where a mode can leave paint. */
export function compositeBox(mode: number, s: GlyphBox, b: GlyphBox): GlyphBox {
  const parts = partsOf(mode);
  return parts === 0
    ? NOWHERE
    : union([intersection(s, b), parts & S_ALONE ? s : NOWHERE, parts & B_ALONE ? b : NOWHERE]);
}

/** Combines two premultiplied RGBA colours. */
export function composite(mode: number, s: Color, b: Color): Color {
  const parts = partsOf(mode);
  const sShare = (parts & S_ALONE ? 1 - b[3] : 0) + (parts & S_SHARED ? b[3] : 0);
  const bShare = (parts & B_ALONE ? 1 - s[3] : 0) + (parts & B_SHARED ? s[3] : 0);
  const straight = (color: Color): Color => color.slice(0, 3).map((value) => Math.min(1, value / color[3]));
  const overlap = s[3] * b[3];
  const blended = overlap > 0 ? BLENDS[mode - OPERATORS.length]?.(straight(s), straight(b)) : null;
  return s.map((value, i) =>
    Math.min(1, value * sShare + b[i] * bShare + (blended ? overlap * (blended[i] ?? 1) : 0)),
  );
}
