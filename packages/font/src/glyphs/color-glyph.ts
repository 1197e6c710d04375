import type { GlyphBitmap, GlyphBox } from "@pillow-ts/raster";
import type { Artwork } from "../color/artwork.ts";
import { charged, checkGlyphSize, type Glyph, type OutlineGlyph, type Stroke } from "./glyph.ts";
import { darkness } from "./picture-glyph.ts";

/** A glyph with colours from the "COLR" table. It is measured by them, since its own outline is often blank. */
export class ColorGlyph implements Glyph {
  readonly advance: number;
  readonly box: GlyphBox;
  readonly #plain: OutlineGlyph;
  readonly #artwork: Artwork;
  readonly #isSmooth: boolean;
  #coverage?: GlyphBitmap;
  #colored?: { ink: number; bitmap: GlyphBitmap };

  constructor(plain: OutlineGlyph, artwork: Artwork, isSmooth: boolean) {
    this.advance = plain.advance;
    this.box = artwork.box;
    this.#plain = plain;
    this.#artwork = artwork;
    this.#isSmooth = isSmooth;
  }

  get coverage(): GlyphBitmap {
    if (!this.#coverage) {
      const shades = darkness(this.colored(0));
      if (!this.#isSmooth) shades.data.forEach((shade, i, data) => (data[i] = shade < 128 ? 0 : 255));
      this.#coverage = charged(shades);
    }
    return this.#coverage;
  }

  stroked(stroke: Stroke): GlyphBitmap {
    return this.#plain.isBlank ? this.coverage : this.#plain.stroked(stroke);
  }

  colored(textInk: number): GlyphBitmap {
    const ink = this.#artwork.usesTextColor ? textInk : 0;
    if (this.#colored?.ink !== ink) {
      checkGlyphSize(this.box);
      const bitmap = this.#artwork.paint([ink & 255, (ink >> 8) & 255, (ink >> 16) & 255, 255]);
      this.#colored = { ink, bitmap: charged(bitmap) };
    }
    return this.#colored.bitmap;
  }
}
