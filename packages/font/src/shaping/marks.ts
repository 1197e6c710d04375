// Places marks for a font that has no rules for them, by their canonical combining classes (Unicode, section 4.3).
import { controlBox, mulFixed } from "@pillow-ts/raster";
import { characterOf } from "../layout/characters.ts";
import type { PlacedGlyph } from "../layout/placed-glyph.ts";

interface Place {
  /** The mark's share of the room that is left beside it in the advance of its base; or "between" two bases. */
  readonly across: number | "between";
  /** 1 above, −1 below, and 0 where it is drawn. */
  readonly side: number;
  readonly touches?: boolean;
}

const [LEFT, MIDDLE, RIGHT] = [0, 0.5, 1];
const [ABOVE, BELOW] = [1, -1];
/** Of the highest class. */
const IOTA_SUBSCRIPT = "\u0345";

/** A mark, and the place for its class and for those between it and the row before. */
const PLACES: readonly (readonly [mark: string, across: Place["across"], side: number, touches?: boolean])[] =
  [
    ["\u094d", MIDDLE, 0],
    // Hebrew
    ["\u05b8", MIDDLE, BELOW],
    ["\u05b9", LEFT, ABOVE],
    ["\u05bb", MIDDLE, BELOW],
    ["\u05bc", MIDDLE, 0],
    ["\u05bd", MIDDLE, BELOW],
    ["\u05bf", MIDDLE, ABOVE, true],
    ["\u05c1", RIGHT, ABOVE],
    ["\u05c2", LEFT, ABOVE],
    // Arabic and Syriac
    ["\u064c", MIDDLE, ABOVE],
    ["\u064d", MIDDLE, BELOW],
    ["\u064f", MIDDLE, ABOVE],
    ["\u0650", MIDDLE, BELOW],
    ["\u0711", MIDDLE, ABOVE],
    // Any script
    ["\u0327", MIDDLE, BELOW, true],
    ["\u1dce", MIDDLE, ABOVE, true],
    ["\u031b", RIGHT, ABOVE, true],
    ["\u302a", LEFT, BELOW],
    ["\u0323", MIDDLE, BELOW],
    ["\u059a", RIGHT, BELOW],
    ["\u{1d16d}", MIDDLE, 0],
    ["\u05ae", LEFT, ABOVE],
    ["\u0301", MIDDLE, ABOVE],
    ["\u0315", RIGHT, ABOVE],
    ["\u035c", "between", BELOW],
    ["\u0360", "between", ABOVE],
    [IOTA_SUBSCRIPT, MIDDLE, 0],
  ];

/** JavaScript does not tell a class, but normalising sorts by it. */
const sortsAfter = (a: string, b: string): boolean => (a + b).normalize("NFD") !== a + b;

/** Null for a mark of class 0, which stays where the font has it. */
function placeOf(mark: string): Place | null {
  if (mark !== IOTA_SUBSCRIPT && !sortsAfter(IOTA_SUBSCRIPT, mark)) return null;
  const row = PLACES.find(([model]) => !sortsAfter(mark, model));
  return row ? { across: row[1], side: row[2], touches: row[3] } : null;
}

/** The marks that a text may come to, by glyph. */
function marksIn(codePoints: readonly number[], { font }: PlacedGlyph): Map<number, Place | null> {
  const marks = new Map<number, Place | null>();
  for (const character of new Set(String.fromCodePoint(...codePoints).normalize("NFD"))) {
    const codePoint = character.codePointAt(0) ?? 0;
    const id = characterOf(codePoint).isMark ? font.face.glyphFor(codePoint) : 0;
    if (id !== 0) marks.set(id, placeOf(character));
  }
  return marks;
}

/** Stacks the marks of a text around their bases. The glyphs are in visual order. */
export function stackMarks(
  line: readonly PlacedGlyph[],
  codePoints: readonly number[],
  isRightToLeft: boolean,
): void {
  const marks = marksIn(codePoints, line[0]);
  if (marks.size === 0) return;
  const { font } = line[0];
  const boxOf = (id: number): ReturnType<typeof controlBox> => controlBox(font.unhinted(id).outline);
  const clearance = mulFixed(font.face.unitsPerEm, font.scale) >> 4;

  let base: PlacedGlyph | undefined;
  /** From the origin of the base to the pen. */
  let travel = 0;
  /** How far the marks of one place reach so far, outwards from the baseline. */
  let pile = { key: "", edge: 0 };
  for (const glyph of isRightToLeft ? [...line].reverse() : line) {
    if (!marks.has(glyph.id)) [base, travel, pile] = [glyph, 0, { key: "", edge: 0 }];
    const place = marks.get(glyph.id);
    if (!base || !place) {
      if (!isRightToLeft) travel += glyph.xAdvance;
      else if (glyph !== base) travel -= glyph.xAdvance;
      continue;
    }
    const { across, side, touches } = place;
    const [box, room] = [boxOf(glyph.id), font.advanceOf(base.id)];
    const width = box.right - box.left;
    const left =
      across === "between" ? (isRightToLeft ? 0 : room) - (width >> 1) : Math.trunc((room - width) * across);
    Object.assign(glyph, { xAdvance: 0, xOffset: left - box.left - travel, yOffset: 0 });
    if (side === 0) continue;

    const key = `${across} ${side} ${touches}`;
    if (key !== pile.key)
      pile = { key, edge: side * (base.yOffset + boxOf(base.id)[side > 0 ? "top" : "bottom"]) };
    const [near, far] = side > 0 ? [box.bottom, box.top] : [-box.top, -box.bottom];
    let outwards = pile.edge + (touches ? 0 : clearance) - near;
    // A mark that was drawn farther out than it need be comes half way down, and never up.
    if (outwards < 0) outwards = side > 0 ? outwards >> 1 : 0;
    glyph.yOffset = side * outwards + 0;
    pile.edge = far + outwards;
  }
}
