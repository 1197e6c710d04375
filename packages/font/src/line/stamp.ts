import type { GlyphBitmap } from "@pillow-ts/raster";
import { chargeCache } from "../glyphs/cache.ts";

/** A stamp keeps a row or a column in one byte. */
const MAX_SIDE = 255;

/** The inked pixels of a small glyph, listed so that painting it spends nothing on the blank ones. */
export interface Stamp {
  /** Each is `row << 16 | column << 8 | coverage`. The first `solidCount` are fully covered. */
  readonly dots: Int32Array;
  readonly solidCount: number;
  /** For each row, the column at which its ink starts, and that after its end. A blank row has two zeros. */
  readonly extents: Uint8Array;
}

const knownStamps = new WeakMap<GlyphBitmap, Stamp>();

function cutStamp({ data, width, height }: GlyphBitmap): Stamp {
  const solid: number[] = [];
  const shaded: number[] = [];
  const extents = new Uint8Array(2 * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const coverage = data[y * width + x];
      if (coverage === 0) continue;
      (coverage === 255 ? solid : shaded).push((y << 16) | (x << 8) | coverage);
      if (extents[2 * y + 1] === 0) extents[2 * y] = x;
      extents[2 * y + 1] = x + 1;
    }
  }
  return { dots: new Int32Array(solid.concat(shaded)), solidCount: solid.length, extents };
}

/** Null if the glyph is too large. */
export function stampOf(bitmap: GlyphBitmap): Stamp | null {
  if (bitmap.width > MAX_SIDE || bitmap.height > MAX_SIDE) return null;
  let stamp = knownStamps.get(bitmap);
  if (!stamp) {
    knownStamps.set(bitmap, (stamp = cutStamp(bitmap)));
    chargeCache(stamp.dots.byteLength + stamp.extents.byteLength);
  }
  return stamp;
}
