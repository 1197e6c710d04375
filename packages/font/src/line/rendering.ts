import { allocateContiguous, divide255, type Pixels } from "@pillow-ts/core";
import type { GlyphBitmap } from "@pillow-ts/raster";
import type { Frame } from "./line.ts";
import { Mask } from "./mask.ts";
import { type Stamp, stampOf } from "./stamp.ts";

/** A glyph, and where its corner lies in the line's box. */
export interface Mark {
  readonly bitmap: GlyphBitmap;
  /** Whether the bitmap is premultiplied RGBA, and not coverage. */
  readonly isColored: boolean;
  readonly column: number;
  readonly row: number;
}

/** Taller lines are mostly solid ink, which is painted faster through a mask. */
const MAX_STAMPED_HEIGHT = 128;
/** For each row of a line, the column after its ink so far. */
const reaches = new Int32Array(MAX_STAMPED_HEIGHT);

/** The glyphs of a line, in a box whose corner lies at `left` and `top` from the anchor. */
export class Rendering {
  readonly box: Frame;
  readonly marks: readonly Mark[];
  readonly #ink: number | null;

  constructor(box: Frame, marks: readonly Mark[], ink: number | null) {
    this.box = box;
    this.marks = marks;
    this.#ink = ink;
  }

  get left(): number {
    return this.box.left;
  }

  get top(): number {
    return this.box.top;
  }

  /** Each read paints the box anew. A mask holds only until the next one is painted. */
  get pixels(): Pixels {
    const { width, height } = this.box;
    if (this.#ink === null) {
      const mask = new Mask(width, height);
      for (const { bitmap, column, row } of this.marks) mask.add(bitmap, column, row);
      return mask.pixels;
    }
    const pixels = allocateContiguous("RGBA", width, height);
    for (const { bitmap, isColored, column, row } of this.marks) {
      addColor(pixels, bitmap, isColored ? null : this.#ink, column, row);
    }
    return pixels;
  }

  /**
   * A stamp for each mark, if painting them one by one is sure to give the same as painting through the mask:
   * none is cut off by the box, and in every row each lies to the right of those before it.
   */
  stamps(): Stamp[] | null {
    const { width, height } = this.box;
    if (this.#ink !== null || height > MAX_STAMPED_HEIGHT) return null;
    reaches.fill(0);
    const stamps: Stamp[] = [];
    for (const { bitmap, column, row } of this.marks) {
      const stamp = stampOf(bitmap);
      if (!stamp || !claimRows(stamp.extents, column, row, width, height)) return null;
      stamps.push(stamp);
    }
    return stamps;
  }
}

/** Moves `reaches` past a glyph. False if its ink starts before them, or leaves the box. */
function claimRows(extents: Uint8Array, column: number, row: number, width: number, height: number): boolean {
  for (let at = 0; at < extents.length; at += 2, row++) {
    if (extents[at + 1] === 0) continue;
    const end = column + extents[at + 1];
    if (row < 0 || row >= height || end > width || column + extents[at] < reaches[row]) return false;
    reaches[row] = end;
  }
  return true;
}

/** Paints premultiplied RGBA, or coverage in an ink, over RGBA that is not premultiplied. */
function addColor(target: Pixels, bitmap: GlyphBitmap, ink: number | null, left: number, top: number): void {
  const { data, width, height } = bitmap;
  const canvas = target.blockOf(0).bytes;
  for (let y = Math.max(0, -top); y < Math.min(height, target.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(width, target.width - left); x++) {
      const from = y * width + x;
      const alpha = ink === null ? data[4 * from + 3] : data[from];
      if (alpha === 0) continue;
      const at = 4 * ((top + y) * target.width + left + x);
      const below = canvas[at + 3];
      for (let band = 0; band < 3; band++) {
        const value =
          ink === null
            ? Math.min(255, ((255 * data[4 * from + band]) / alpha) | 0)
            : (ink >> (8 * band)) & 255;
        canvas[at + band] =
          below === 0 ? value : divide255(canvas[at + band] * (255 - alpha) + value * alpha);
      }
      canvas[at + 3] = alpha + divide255(below * (255 - alpha));
    }
  }
}
