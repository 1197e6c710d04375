// Pillow's copy of Aileron has no instructions, so FreeType fits it to the grid by rules of its own, and they widen
// many letters by a pixel. Like the "hdmx" table of a font, widths.json lists the outcome: a row for each size and
// a digit for each character, which is 5 more than the pixels to add to the rounded advance.
import type { SizedFace } from "../glyphs/sized-face.ts";
import widths from "./widths.json" with { type: "json" };

const UNCHANGED = 5;

/** The column of each code point up to Latin-1's last. An accented letter is as wide as the plain one. */
const columns: number[] = [];

const columnOf = (codePoint: number): number =>
  widths.characters.indexOf(String.fromCodePoint(codePoint === 0xa0 ? 0x20 : codePoint).normalize("NFD")[0]);

/** The advance that a character has in Pillow's built-in font, in 26.6. Null where that was not measured. */
export function pillowAdvance(font: SizedFace, codePoint: number, isMonochrome: boolean): number | null {
  const row = (isMonochrome ? widths.monochrome : widths.smooth)[font.ppem - widths.firstSize] as
    string | undefined;
  const column = codePoint < 256 ? (columns[codePoint] ??= columnOf(codePoint)) : columnOf(codePoint);
  const id = font.face.glyphFor(codePoint);
  if (!row || column < 0 || id === 0) return null;
  return 64 * (Math.round(font.advanceOf(id) / 64) + Number(row[column]) - UNCHANGED);
}
