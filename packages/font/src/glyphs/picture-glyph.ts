import { Image } from "@pillow-ts/core";
import type { GlyphBitmap, GlyphBox } from "@pillow-ts/raster";
import type { StoredBitmap } from "../sfnt/strikes.ts";
import { charged, checkGlyphSize, type Glyph } from "./glyph.ts";

/** The picture in mode "L" or "RGBa". */
function decode(stored: StoredBitmap): Image {
  if (stored.kind === "file") {
    return Image.open(stored.data, { formats: ["PNG", "JPEG", "TIFF"] })
      .convert("RGBA")
      .convert("RGBa");
  }
  const { data, width, height, depth, bitsPerRow } = stored;
  if (depth === 32) return Image.frombytes("RGBa", [width, height], data, "raw", "BGRa");
  const white = (1 << depth) - 1;
  const samples = new Uint8Array(width * height).map((_, i) => {
    const bit = Math.floor(i / width) * bitsPerRow + (i % width) * depth;
    return (((data[bit >> 3] >> (8 - depth - (bit & 7))) & white) * 255) / white;
  });
  return Image.frombytes("L", [width, height], samples);
}

/** Dark pixels are ink and light ones paper, so that an emoji in one colour keeps its features. */
export function darkness({ data, ...frame }: GlyphBitmap): GlyphBitmap {
  const ink = new Uint8Array(data.length / 4).map((_, i) => {
    const [red, green, blue, alpha] = data.subarray(4 * i, 4 * i + 4);
    const light = (13933 * red * red + 46871 * green * green + 4732 * blue * blue) >>> 16;
    return alpha === 0 ? 0 : Math.max(0, alpha - Math.floor(light / alpha));
  });
  return { ...frame, data: ink };
}

/** A glyph that the font stores as a picture. */
export class PictureGlyph implements Glyph {
  readonly advance: number;
  readonly box: GlyphBox;
  readonly #bitmap: GlyphBitmap;
  readonly #isColor: boolean;
  #coverage?: GlyphBitmap;

  /** `zoom` is 1 at the size that the picture was made for. `advance` serves if it has none. */
  constructor(stored: StoredBitmap, zoom: number, advance: number) {
    const picture = decode(stored);
    const bottom = stored.kind === "file" ? stored.bottom : stored.top - stored.height;
    const [width, height] = picture.size.map((side) => Math.max(Math.sign(side), Math.round(side * zoom)));
    const [left, top] = [Math.round(stored.left * zoom), Math.round((bottom + picture.height) * zoom)];
    this.box = { left, bottom: top - height, right: left + width, top };
    checkGlyphSize(this.box);
    this.advance = Math.round(stored.advance === null ? advance / 64 : stored.advance * zoom) * 64;
    this.#isColor = picture.mode === "RGBa";
    const sized =
      zoom === 1 || width * height === 0
        ? picture
        : picture.resize([width, height], Image.Resampling.BICUBIC);
    this.#bitmap = charged({ left, top, width, height, data: sized.tobytes() });
  }

  get coverage(): GlyphBitmap {
    return (this.#coverage ??= this.#isColor ? charged(darkness(this.#bitmap)) : this.#bitmap);
  }

  /** There is no outline to follow. */
  stroked(): GlyphBitmap {
    return this.coverage;
  }

  colored(): GlyphBitmap | null {
    return this.#isColor ? this.#bitmap : null;
  }
}
