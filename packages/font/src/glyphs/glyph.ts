import { checkPixelLimit, OSError } from "@pillow-ts/core";
import {
  type GlyphBitmap,
  type GlyphBox,
  type GlyphOutline,
  pixelBox,
  rasterizeCoverage,
  rasterizeMonochrome,
  strokeGlyph,
} from "@pillow-ts/raster";
import { chargeCache } from "./cache.ts";

/** Pixels from a glyph's origin to its farthest edge. */
const MAX_GLYPH_EXTENT = 32_767;

export interface Stroke {
  /** In 26.6 pixels. */
  readonly radius: number;
  /** Whether the inside of the glyph is painted too. */
  readonly filled: boolean;
}

/** One glyph at one size. */
export interface Glyph {
  /** In 26.6, and rounded to whole pixels. */
  readonly advance: number;
  /** In pixels. */
  readonly box: GlyphBox;
  readonly coverage: GlyphBitmap;
  stroked(stroke: Stroke): GlyphBitmap;
  /** Premultiplied RGBA, if the glyph has colours of its own. `ink` serves the parts that have none. */
  colored(ink: number): GlyphBitmap | null;
}

export function checkGlyphSize({ left, bottom, right, top }: GlyphBox): void {
  const extent = Math.max(-left, -bottom, right, top);
  if (!(extent <= MAX_GLYPH_EXTENT)) {
    throw new OSError(`a glyph reaches ${extent} pixels from its origin; the limit is ${MAX_GLYPH_EXTENT}`);
  }
  checkPixelLimit(right - left, top - bottom);
}

export function charged(bitmap: GlyphBitmap): GlyphBitmap {
  chargeCache(bitmap.data.length);
  return bitmap;
}

export interface OutlineGlyphParts {
  readonly outline: GlyphOutline;
  readonly advance: number;
  readonly monochrome: Parameters<typeof rasterizeMonochrome>[1] | null;
}

export class OutlineGlyph implements Glyph {
  readonly advance: number;
  readonly box: GlyphBox;
  readonly #parts: OutlineGlyphParts;
  #coverage?: GlyphBitmap;
  #stroked?: Stroke & { bitmap: GlyphBitmap };

  constructor(parts: OutlineGlyphParts) {
    this.advance = Math.round(parts.advance / 64) * 64;
    this.box = pixelBox(parts.outline);
    this.#parts = parts;
  }

  /** Colour fonts often mark the corners of a blank glyph with contours of one or two points. */
  get isBlank(): boolean {
    return this.#parts.outline.contourEnds.every((end, i, ends) => end - (ends[i - 1] ?? -1) <= 2);
  }

  get coverage(): GlyphBitmap {
    return this.#coverage ?? (this.#coverage = this.#rasterize());
  }

  stroked({ radius, filled }: Stroke): GlyphBitmap {
    if (this.#stroked?.radius !== radius || this.#stroked.filled !== filled) {
      const { left, bottom, right, top } = this.box;
      const reach = Math.ceil(Math.abs(radius) / 64);
      checkGlyphSize({ left: left - reach, bottom: bottom - reach, right: right + reach, top: top + reach });
      const bitmap = charged(rasterizeCoverage(strokeGlyph(this.#parts.outline, radius, filled)));
      this.#stroked = { radius, filled, bitmap };
    }
    return this.#stroked.bitmap;
  }

  colored(): null {
    return null;
  }

  #rasterize(): GlyphBitmap {
    const { outline, monochrome } = this.#parts;
    checkGlyphSize(this.box);
    return charged(monochrome ? rasterizeMonochrome(outline, monochrome) : rasterizeCoverage(outline));
  }
}
