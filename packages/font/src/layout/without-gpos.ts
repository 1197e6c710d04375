import { controlBox, divFixed, mulFixed } from "@pillow-ts/raster";
import type { KitGlyph, KitPosition } from "../sfnt/fontkit.ts";
import { designExtent } from "../sfnt/metrics.ts";
import { characterOf } from "./characters.ts";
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

/** Stacks marks around their base by their Unicode classes. fontkit does it, in whatever units it is given. */
export function stackMarks(
  glyphs: readonly KitGlyph[],
  line: readonly PlacedGlyph[],
  direction: "ltr" | "rtl",
): void {
  const marks = glyphs.map(({ codePoints: [first = 0] }) => characterOf(first).isMark);
  if (!marks.includes(true)) return;
  const { font } = line[0];
  const measured = glyphs.map(({ id, codePoints }, i) => {
    const { left, bottom, right, top } = controlBox(font.unhinted(id).outline);
    const cbox = {
      minX: left,
      minY: bottom,
      maxX: right,
      maxY: top,
      width: right - left,
      height: top - bottom,
    };
    // A letter that was composed with its marks is no ligature.
    const parts = codePoints.filter((codePoint, j) => j === 0 || !characterOf(codePoint).isMark);
    return { codePoints: parts, cbox, isMark: marks[i], advanceWidth: line[i].xAdvance };
  });
  const run = { glyphs: measured, direction, features: { kern: false }, positions: [] as KitPosition[] };
  const unitsPerEm = scaleUnits(font)(font.face.unitsPerEm);
  font.face.kit._layoutEngine.position.call({ font: { unitsPerEm } }, run);
  if (direction === "rtl") run.positions.reverse();
  line.forEach((glyph, i) => Object.assign(glyph, run.positions[i]));
}

/** Hangs a glyph below the pen, centred, for text that runs from top to bottom. */
export function setVertically(glyph: PlacedGlyph): void {
  const { font, id } = glyph;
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
  glyph.xAdvance = 0;
  glyph.yAdvance = Math.round(-Math.round((height * font.scale) / 64) / 1024);
  glyph.xOffset = -Math.trunc(advance / 2);
  glyph.yOffset = -(top + mulFixed(headroom, font.scale));
}
