import { controlBox, divFixed, mulFixed } from "@pillow-ts/raster";
import type { SizedFace } from "../glyphs/sized-face.ts";
import { designExtent } from "../sfnt/metrics.ts";

/** For text that runs from top to bottom: how the pen moves, and where it is from the glyph's origin. */
export function verticalMetrics(font: SizedFace, id: number): { advance: number; x: number; y: number } {
  const { vertical, tables } = font.face;
  const { outline, advance, ceiling } = font.unhinted(id);
  const { top, bottom } = controlBox(outline);
  const { ascender, descender } = designExtent(tables);
  const height = vertical?.advance(id) ?? Math.abs(ascender - descender);
  const centring = Math.trunc((height - divFixed(top - bottom, font.scale)) / 2);
  const headroom =
    vertical && ceiling !== undefined
      ? divFixed(ceiling - top, font.scale)
      : (vertical?.bearing(id) ?? centring);
  return {
    advance: Math.round(-Math.round((height * font.scale) / 64) / 1024),
    x: Math.trunc(advance / 2),
    y: top + mulFixed(headroom, font.scale),
  };
}
