// Fonts without instructions, which are hinted automatically.
import { buildFont, type Bytes, longs, offsetsOf, type TestGlyph, words } from "./build-font.ts";
import { cmap } from "./build-rules.ts";

/** The glyphs are numbered from 1, in the order given. */
export function bareFont(glyphs: Record<string, TestGlyph>, extra: Record<string, Bytes> = {}): Uint8Array {
  const groups = Object.keys(glyphs)
    .map((character, i) => [character.charCodeAt(0), character.charCodeAt(0), i + 1])
    .sort(([a], [b]) => a - b);
  const map = [...words(12, 0), ...longs(16 + 12 * groups.length, 0, groups.length, ...groups.flat())];
  return buildFont(Object.values(glyphs), { fpgm: null, cmap: cmap([3, 10, map]), ...extra });
}

/** A count and the offsets of some pieces, after `head`, and then the pieces. */
function listOf(head: Bytes, pieces: readonly Bytes[]): Bytes {
  const offsets = offsetsOf(pieces, head.length + 2 + 2 * pieces.length).slice(0, -1);
  return [...head, ...words(pieces.length, ...offsets), ...pieces.flat()];
}

type Lookup = readonly [type: number, subtable: Bytes];

/** A "GSUB" table with lookups that no feature uses. */
export function gsubTable(...lookups: Lookup[]): Bytes {
  const bodies = lookups.map(([type, subtable]) => listOf(words(type, 0), [subtable]));
  return [...words(1, 0, 10, 10, 12, 0), ...listOf([], bodies)];
}

/** Each way of saying that glyph `from` becomes glyph `to`. */
export const substitutions = (from: number, to: number): Record<string, Lookup> => ({
  shifted: [1, words(1, 6, to - from, 1, 1, from)],
  listed: [1, words(2, 8, 1, to, 2, 1, from, from, 0)],
  multiple: [2, words(1, 8, 1, 14, 1, 1, from, 2, from, to)],
  alternate: [3, words(1, 8, 1, 14, 1, 1, from, 1, to)],
  ligature: [4, words(1, 8, 1, 14, 1, 1, from, 1, 4, to, 2, from)],
  extension: [7, words(1, 1, 0, 8, 1, 6, to - from, 1, 1, from)],
});
