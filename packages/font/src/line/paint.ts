import { allocateContiguous, checkPixelLimit, divide255, type Pixels, ValueError } from "@pillow-ts/core";
import type { GlyphBitmap } from "@pillow-ts/raster";
import { type Frame, type Line, toPixel } from "./line.ts";
import { Mask } from "./mask.ts";

export interface Paint {
  /** Null for a mask. Otherwise the result is RGBA, and this is the ink of glyphs without colours. */
  readonly ink: number | null;
  readonly strokeWidth: number;
  readonly strokeFilled: boolean;
  /** The fraction of a pixel at which the pen starts. */
  readonly startX: number;
  readonly startY: number;
}

/** The pixels of a line, and where their corner lies from its anchor. */
export interface Rendering {
  /** They hold only until the next line is painted. */
  readonly pixels: Pixels;
  readonly left: number;
  readonly top: number;
}

/** C's `round`, of a number that Pillow computes as a C `float`. */
const roundSingle = (value: number): number =>
  Math.sign(value) * Math.round(Math.abs(Math.fround(value))) + 0;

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

/** Each glyph lands on whole pixels; `startX` and `startY` only decide which. */
export function paintLine({ placed, glyphs }: Line, frame: Frame, paint: Paint): Rendering {
  const { fround } = Math;
  const { ink } = paint;
  const margin = fround(paint.strokeWidth);
  const startX = fround(paint.startX);
  const startY = fround(paint.startY);
  const width = frame.width + Math.ceil(fround(2 * margin + startX));
  const height = frame.height + Math.ceil(fround(2 * margin + startY));
  if (width < 0 || height < 0) throw new ValueError(`stroke_width ${margin} leaves no room for the text`);
  checkPixelLimit(width, height);
  const mask = ink === null ? new Mask(width, height) : null;
  const pixels = mask?.pixels ?? allocateContiguous("RGBA", width, height);
  const rendering = { pixels, left: roundSingle(frame.left - margin), top: roundSingle(frame.top - margin) };
  if (width === 0 || height === 0) return rendering;

  // The corner is that of the bitmaps, which in monochrome may be smaller than the frame.
  const colors = ink === null ? null : glyphs.map((glyph) => glyph.colored(ink));
  let left = 0;
  let top = 0;
  for (let i = 0, x = 0, y = 0; i < placed.length; x += placed[i].xAdvance, y += placed[i++].yAdvance) {
    const bitmap = colors?.[i] ?? glyphs[i].coverage;
    left = Math.min(left, toPixel(x + placed[i].xOffset) + bitmap.left);
    top = Math.max(top, toPixel(y + placed[i].yOffset) + bitmap.top);
  }

  const stroke = margin === 0 ? null : { radius: roundSingle(margin * 64), filled: paint.strokeFilled };
  let x = roundSingle(fround(fround(margin - left) + startX) * 64);
  let y = roundSingle(fround(fround(-top - margin) - startY) * 64);
  for (let i = 0; i < placed.length; x += placed[i].xAdvance, y += placed[i++].yAdvance) {
    const color = stroke ? null : colors?.[i];
    const bitmap = color ?? (stroke ? glyphs[i].stroked(stroke) : glyphs[i].coverage);
    const column = toPixel(x + placed[i].xOffset) + bitmap.left;
    const row = 0 - toPixel(y + placed[i].yOffset) - bitmap.top;
    if (mask) mask.add(bitmap, column, row);
    else addColor(pixels, bitmap, color ? null : ink, column, row);
  }
  return rendering;
}
