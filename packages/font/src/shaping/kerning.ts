import { mulFixed } from "@pillow-ts/raster";
import type { Feature, PlacedGlyph } from "../layout/placed-glyph.ts";

const isOn = (features: readonly Feature[], { cluster }: PlacedGlyph): boolean =>
  features.findLast(({ tag, start, end }) => tag === "kern" && cluster >= start && cluster < end)?.value !==
  0;

/** Applies the old "kern" table to glyphs in visual order. Each of a pair takes half of the change. */
export function kernPairs(
  line: readonly PlacedGlyph[],
  isRightToLeft: boolean,
  features: readonly Feature[],
): void {
  const { face, scale } = line[0].font;
  // As in GPOS, the size of the em is rounded first.
  const factor = Math.floor((mulFixed(face.unitsPerEm, scale) * 0x10000) / face.unitsPerEm) / 0x10000;
  let before = -1;
  line.forEach((right, i) => {
    // Marks and joiners take no room, and do not part a pair.
    if (right.xAdvance === 0) return;
    const left = before >= 0 ? line[before] : null;
    if (left && isOn(features, left) && isOn(features, right)) {
      const change = Math.round((face.kerning?.(left.id, right.id) ?? 0) * factor) | 0;
      const [first, second] = [change >> 1, change - (change >> 1)];
      left.xAdvance += first;
      right.xAdvance += second;
      right.xOffset += second;
      // The marks between them stay with their base.
      for (let mark = before + 1; mark < i; mark++) line[mark].xOffset += isRightToLeft ? second : -first;
    }
    before = i;
  });
}
