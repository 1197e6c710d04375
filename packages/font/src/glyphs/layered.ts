import { blankBitmap, type GlyphBitmap } from "@pillow-ts/raster";
import { charged, checkGlyphSize } from "./glyph.ts";

export interface PaintedLayer {
  readonly coverage: GlyphBitmap;
  /** RGBA. */
  readonly color: readonly number[];
}

const scaled = (value: number, by: number): number => ((value * by) / 255) | 0;

/** Paints layers over each other, into premultiplied RGBA. */
export function stackLayers(layers: readonly PaintedLayer[]): GlyphBitmap {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const { coverage } of layers) {
    box.left = Math.min(box.left, coverage.left);
    box.right = Math.max(box.right, coverage.left + coverage.width);
    box.bottom = Math.min(box.bottom, coverage.top - coverage.height);
    box.top = Math.max(box.top, coverage.top);
  }
  checkGlyphSize(box);
  const stack = blankBitmap(box, 4);
  for (const { coverage, color } of layers) {
    for (let y = 0, from = 0; y < coverage.height; y++) {
      let at = 4 * ((stack.top - coverage.top + y) * stack.width + coverage.left - stack.left);
      for (let x = 0; x < coverage.width; x++) {
        const alpha = scaled(color[3], coverage.data[from++]);
        for (let band = 0; band < 4; band++, at++) {
          stack.data[at] =
            scaled(stack.data[at], 255 - alpha) + (band < 3 ? scaled(color[band], alpha) : alpha);
        }
      }
    }
  }
  return charged(stack);
}
