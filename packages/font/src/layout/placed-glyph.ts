import type { SizedFace } from "../glyphs/sized-face.ts";

/** A glyph of a line, in visual order. Lengths are 26.6 pixels, with y upwards. */
export interface PlacedGlyph {
  readonly font: SizedFace;
  readonly id: number;
  /** The index of the first character that it comes from. */
  readonly cluster: number;
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
}

/** The way a line runs: left to right, right to left, or top to bottom. */
export type Direction = "ltr" | "rtl" | "ttb";

/** An OpenType feature, for the characters from `start` up to `end`. */
export interface Feature {
  readonly tag: string;
  /** 0 for off, 1 for on, or the number of an alternate. */
  readonly value: number;
  readonly start: number;
  readonly end: number;
}

export interface ShapingOptions {
  /** Null takes it from the text. */
  readonly direction: Direction | null;
  /** Later ones prevail. */
  readonly features: readonly Feature[];
  /** A BCP 47 code. */
  readonly language: string | null;
}
