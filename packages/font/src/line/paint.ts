import { checkPixelLimit, ValueError } from "@pillow-ts/core";
import { type Frame, type Line, toPixel } from "./line.ts";
import { type Mark, Rendering } from "./rendering.ts";

export type { Rendering };

export interface Paint {
  /** Null for a mask. Otherwise the result is RGBA, and this is the ink of glyphs without colours. */
  readonly ink: number | null;
  readonly strokeWidth: number;
  readonly strokeFilled: boolean;
  /** The fraction of a pixel at which the pen starts. */
  readonly startX: number;
  readonly startY: number;
}

/** C's `round`, of a number that Pillow computes as a C `float`. */
const roundSingle = (value: number): number =>
  Math.sign(value) * Math.round(Math.abs(Math.fround(value))) + 0;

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
  const box = { left: roundSingle(frame.left - margin), top: roundSingle(frame.top - margin), width, height };
  const marks: Mark[] = [];
  const rendering = new Rendering(box, marks, ink);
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
    marks.push({ bitmap, isColored: Boolean(color), column, row });
  }
  return rendering;
}
