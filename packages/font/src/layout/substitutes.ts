import type { SizedFace } from "../glyphs/sized-face.ts";
import type { Face } from "../sfnt/face.ts";
import type { KitGlyph } from "../sfnt/fontkit.ts";
import { type Character, isVariationSelector } from "./characters.ts";
import { scaleUnits } from "./positioner.ts";

// What stands in for characters that a font lacks, or that take no part in shaping.

const [SPACE, NO_BREAK_SPACE, FIGURE_SPACE, PUNCTUATION_SPACE, NARROW_SPACE] = [
  0x20, 0xa0, 0x2007, 0x2008, 0x202f,
];
const [HYPHEN, NO_BREAK_HYPHEN] = [0x2010, 0x2011];

/** How many of each space make an em. */
const SPACES_PER_EM: Partial<Record<number, number>> = {
  0x2000: 2,
  0x2001: 1,
  0x2002: 2,
  0x2003: 1,
  0x2004: 3,
  0x2005: 4,
  0x2006: 6,
  0x2009: 5,
  0x200a: 16,
  0x205f: 4.5,
  0x3000: 1,
};

function standInFor(face: Face, codePoint: number): number {
  if (codePoint === NO_BREAK_HYPHEN) return face.glyphFor(HYPHEN);
  const isSpace =
    codePoint in SPACES_PER_EM ||
    [NO_BREAK_SPACE, FIGURE_SPACE, PUNCTUATION_SPACE, NARROW_SPACE].includes(codePoint);
  return isSpace ? face.glyphFor(SPACE) : 0;
}

/** Invisible characters that fonts and shapers act on: joiners, Mongolian selectors, and the tags of flags. */
function steersShaping(codePoint: number): boolean {
  return [0x34f, 0x200c, 0x200d].includes(codePoint) || codePoint >> 8 === 0x18 || codePoint >> 7 === 0x1c00;
}

/** The glyphs that shaping starts from. */
export function nominalGlyphs(face: Face, characters: readonly Character[]): KitGlyph[] {
  const glyphs: KitGlyph[] = [];
  characters.forEach(({ codePoint, isInvisible }, i) => {
    if (isInvisible && !steersShaping(codePoint)) return;
    const next = characters[i + 1]?.codePoint ?? 0;
    const id = isVariationSelector(next)
      ? face.kit._cmapProcessor.lookup(codePoint, next)
      : face.glyphFor(codePoint);
    glyphs.push({ id: id || standInFor(face, codePoint), codePoints: [codePoint] });
  });
  return glyphs;
}

/** The advance of a glyph; where the plain space stands in for another, the width of that one. */
export function advanceFor(font: SizedFace, { id, codePoints }: KitGlyph): number {
  const codePoint = codePoints[0];
  const { face } = font;
  if (!(codePoint >= 0x2000 && codePoint <= 0x3000) || face.glyphFor(codePoint) !== 0)
    return font.advanceOf(id);
  const perEm = SPACES_PER_EM[codePoint];
  if (perEm && id !== 0) return Math.round(scaleUnits(font)(face.unitsPerEm) / perEm);
  if (codePoint === NARROW_SPACE && id !== 0) return font.advanceOf(id) >> 1;
  const model = codePoint === FIGURE_SPACE ? "0" : codePoint === PUNCTUATION_SPACE ? "." : null;
  return font.advanceOf((model && face.glyphFor(model.charCodeAt(0))) || id);
}
