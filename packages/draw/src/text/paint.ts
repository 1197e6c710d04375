import { allocate, fillThroughMask, pastePixels, type Pixels, pixelsOf } from "@pillow-ts/core";
import { FreeTypeFont, type MaskOptions } from "@pillow-ts/font";
import type { Block, Piece } from "./block.ts";
import { stampLine } from "./stamp.ts";

/** One pass over a piece of text: its stroke, or its face. */
export interface Coat {
  readonly ink: number;
  readonly mode: string;
  readonly strokeWidth: number;
}

/** The colours' alpha serves as the mask, and the ink's alpha is what gets painted. */
function pasteColors(target: Pixels, colors: Pixels, ink: number, x: number, y: number): void {
  const mask = allocate("L", colors.width, colors.height);
  for (let row = 0; row < colors.height && colors.width > 0; row++) {
    const [pixels, alphas] = [colors.row(row), mask.row(row)];
    for (let i = 0; i < alphas.length; i++) {
      alphas[i] = pixels[4 * i + 3];
      pixels[4 * i + 3] = ink >>> 24;
    }
  }
  pastePixels(target, colors, x, y, mask);
  mask.release();
}

function paintPixels(target: Pixels, pixels: Pixels, ink: number, x: number, y: number): void {
  if (pixels.mode === "RGBA") pasteColors(target, pixels, ink, x, y);
  else fillThroughMask(target, ink, x, y, pixels);
}

export function paintPiece(
  target: Pixels,
  block: Block,
  piece: Piece,
  { ink, mode, strokeWidth }: Coat,
): void {
  const { font, direction, features, language } = block;
  const [x, y] = [Math.trunc(piece.x), Math.trunc(piece.y)];
  const isScalable = font instanceof FreeTypeFont;
  const options: MaskOptions = {
    mode,
    direction,
    features,
    language,
    stroke_width: strokeWidth,
    stroke_filled: isScalable,
    anchor: piece.anchor,
    ink,
    start: [piece.x - x, piece.y - y],
  };
  if (!isScalable) return paintPixels(target, pixelsOf(font.getmask(piece.text, options)), ink, x, y);
  const line = font.render(piece.text, options);
  if (stampLine(target, line, ink, x + line.left, y + line.top)) return;
  const { pixels } = line;
  paintPixels(target, pixels, ink, x + line.left, y + line.top);
  // Only here: a mask from another kind of font may be one that it keeps.
  pixels.release();
}
