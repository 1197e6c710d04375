import type { SizedFace } from "../glyphs/sized-face.ts";
import type { KitFeatures, KitPosition } from "../sfnt/fontkit.ts";

/** A glyph of a line, in visual order. Lengths are 26.6 pixels, with y upwards. */
export interface PlacedGlyph extends KitPosition {
  readonly font: SizedFace;
  readonly id: number;
}

export function place(font: SizedFace, id: number, xAdvance: number): PlacedGlyph {
  return { font, id, xAdvance, yAdvance: 0, xOffset: 0, yOffset: 0 };
}

/** The way a line runs: left to right, right to left, or top to bottom. */
export type Direction = "ltr" | "rtl" | "ttb";

export interface ShapingOptions {
  /** Null takes it from the text. */
  readonly direction: Direction | null;
  readonly features: KitFeatures;
  /** An OpenType language tag. */
  readonly language: string | null;
  /** Equal for equal features and language. */
  readonly key: string;
}
