import {
  type BinaryWriter,
  type Box,
  checkPixelLimit,
  duplicate,
  Image,
  pixelsOf,
  type Point,
  ValueError,
} from "@pillow-ts/core";
import { GLYPH_COUNT, type GlyphMetrics, ImageFont, NO_GLYPH } from "./image-font.ts";
import { packInt16, savePilFont } from "./pil-file.ts";

/** How the pen moves, where the glyph goes from the pen, which part of the picture it is, and the picture. */
export type FontFileGlyph = readonly [advance: Point, placement: Box, source: Box, picture: Image];

const SHEET_WIDTH = 800;

/** Writes numbers as big-endian 16-bit integers, as a .pil file holds them. */
export function puti16(fp: BinaryWriter, values: readonly number[]): void {
  fp.write(packInt16(values));
}

/** Glyphs that can be turned into a bitmap font. */
export class FontFile {
  /** The font's properties. */
  info = new Map<string, string | number>();
  /** By character code. */
  glyph: (FontFileGlyph | null)[] = new Array<null>(GLYPH_COUNT).fill(null);
  /** All glyphs in one picture, after `compile`. */
  bitmap: Image | null = null;
  /** The height of a row of `bitmap`. */
  ysize = 0;
  #metrics: GlyphMetrics[] = [];

  /** Packs the glyphs into `bitmap`, in rows. */
  compile(): void {
    if (this.bitmap) return;
    const glyphs = this.glyph.slice(0, GLYPH_COUNT);
    const rowHeight = Math.max(0, ...glyphs.map((glyph) => (glyph ? glyph[2][3] - glyph[2][1] : 0)));
    let [x, y, width] = [0, 0, 0];
    const metrics = glyphs.map((glyph): GlyphMetrics => {
      if (!glyph) return NO_GLYPH;
      const [advance, placement, [left, top, right, bottom]] = glyph;
      if (x + right - left > SHEET_WIDTH) [x, y] = [0, y + rowHeight];
      const source = [x + left, y + top, x + right, y + bottom] as const;
      width = Math.max(width, (x += right - left));
      return [advance, placement, source];
    });
    if (width === 0 && rowHeight === 0) return;

    checkPixelLimit(width, y + rowHeight);
    const sheet = Image.new("1", [width, y + rowHeight]);
    glyphs.forEach((glyph, code) => glyph && sheet.paste(glyph[3].crop(glyph[2]), metrics[code][2]));
    [this.bitmap, this.ysize, this.#metrics] = [sheet, rowHeight, metrics];
  }

  /** Writes the .pil and .pbm files that `ImageFont.load` reads. */
  save(filename: string | URL): void {
    savePilFont(filename, this.#compiled(), this.#metrics, this.ysize);
  }

  /** A font to draw with. */
  to_imagefont(): ImageFont {
    return new ImageFont(duplicate(pixelsOf(this.#compiled())), this.#metrics);
  }

  #compiled(): Image {
    this.compile();
    if (!this.bitmap)
      throw new ValueError(
        "the font has no glyphs with codes below 256, so there is nothing to keep; fill `glyph` first",
      );
    return this.bitmap;
  }
}
