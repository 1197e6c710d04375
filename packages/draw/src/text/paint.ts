import { allocate, fillThroughMask, pastePixels, type Pixels, pixelsOf } from "@pillow-ts/core";
import { FreeTypeFont, type MaskOptions } from "@pillow-ts/font";
import type { Block, Piece } from "./block.ts";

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
  const { pixels, left, top } = isScalable
    ? font.render(piece.text, options)
    : { pixels: pixelsOf(font.getmask(piece.text, options)), left: 0, top: 0 };
  if (pixels.mode === "RGBA") pasteColors(target, pixels, ink, x + left, y + top);
  else fillThroughMask(target, ink, x + left, y + top, pixels);
  // A mask from another kind of font may be one that it keeps.
  if (isScalable) pixels.release();
}
