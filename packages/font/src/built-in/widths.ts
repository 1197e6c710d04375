// Automatic hinting widens many letters by a pixel. Pillow's copy of Aileron has slightly other outlines than ours, so
// about one advance in a hundred would differ, and shift the rest of its line. Like the "hdmx" table of a font,
// widths.json lists Pillow's: a row for each whole size and a digit for each character, which is 5 more than the pixels
// to add to the rounded advance.
import { divFixed } from "@pillow-ts/raster";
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
  const isWholeSize = font.scale === divFixed(64 * font.ppem, font.face.unitsPerEm);
  if (!isWholeSize || !row || column < 0 || id === 0) return null;
  return 64 * (Math.round(font.advanceOf(id) / 64) + Number(row[column]) - UNCHANGED);
}
