import { controlBox, divFixed, mulFixed } from "@pillow-ts/raster";
import type { KitGlyphInfo } from "../sfnt/fontkit.ts";
import { designExtent } from "../sfnt/metrics.ts";
import type { PlacedGlyph } from "./placed-glyph.ts";
import { scaleUnits } from "./positioner.ts";

// Positioning that does not come from a font's GPOS table.

/** Applies the old "kern" table to glyphs in visual order. Each of a pair takes half of the change. */
export function kernPairs(
  line: readonly PlacedGlyph[],
  kerning: (left: number, right: number) => number,
): void {
  if (line.length < 2) return;
  const toPixels = scaleUnits(line[0].font);
  for (let i = 1; i < line.length; i++) {
    const change = toPixels(kerning(line[i - 1].id, line[i].id));
    line[i - 1].xAdvance += change >> 1;
    line[i].xAdvance += change - (change >> 1);
    line[i].xOffset += change - (change >> 1);
  }
}

/** Centres marks on their base, and stacks them above or below it, on the side where the font drew them. */
export function stackMarks(
  glyphs: readonly KitGlyphInfo[],
  line: readonly PlacedGlyph[],
  isRtl: boolean,
): void {
  let [width, top, bottom] = [NaN, 0, 0];
  line.forEach((glyph, i) => {
    const { font, id } = glyph;
    if (!glyphs[i].isMark && !glyphs[i + 1]?.isMark) return;
    const box = controlBox(font.unhinted(id).outline);
    if (!glyphs[i].isMark) [width, top, bottom] = [glyph.xAdvance, box.top, box.bottom];
    if (!glyphs[i].isMark || Number.isNaN(width)) return;
    const gap = font.ppem * 4;
    glyph.xOffset = Math.trunc((width - (box.right - box.left)) / 2) - box.left - (isRtl ? 0 : width);
    if (box.top + box.bottom > 0) {
      const rise = top + gap - box.bottom;
      glyph.yOffset = rise < 0 ? Math.trunc(rise / 2) : rise;
      top = box.top + glyph.yOffset;
    } else {
      glyph.yOffset = Math.min(0, bottom - gap - box.top);
      bottom = box.bottom + glyph.yOffset;
    }
  });
}

/** Hangs a glyph below the pen, centred, for text that runs from top to bottom. */
export function setVertically(glyph: PlacedGlyph): void {
  const { font, id } = glyph;
  const { vertical, tables } = font.face;
  const { outline, advance } = font.unhinted(id);
  const { top, bottom } = controlBox(outline);
  const { ascender, descender } = designExtent(tables);
  const height = vertical?.advance(id) ?? Math.abs(ascender - descender);
  const headroom = vertical?.bearing(id) ?? Math.trunc((height - divFixed(top - bottom, font.scale)) / 2);
  glyph.xAdvance = 0;
  glyph.yAdvance = Math.round(-Math.round((height * font.scale) / 64) / 1024);
  glyph.xOffset = -Math.trunc(advance / 2);
  glyph.yOffset = -(top + mulFixed(headroom, font.scale));
}
