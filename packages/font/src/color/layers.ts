import { blankBitmap, type GlyphBitmap, type GlyphBox } from "@pillow-ts/raster";
import type { Glyph } from "../glyphs/glyph.ts";
import type { PaletteColor } from "./table.ts";

export interface Layer {
  readonly glyph: Glyph;
  readonly color: PaletteColor;
}

const scaled = (value: number, by: number): number => ((value * by) / 255) | 0;

/** Paints the layers of "COLR" version 0 over each other, into premultiplied RGBA, rounding as Pillow does. */
export function stackLayers(
  layers: readonly Layer[],
  box: GlyphBox,
  textColor: readonly number[],
): GlyphBitmap {
  const stack = blankBitmap(box, 4);
  for (const layer of layers) {
    const [{ coverage }, color] = [layer.glyph, layer.color ?? textColor];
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
  return stack;
}
