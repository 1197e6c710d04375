// Character maps and Apple's rules, for fonts whose glyph n is 2ⁿ pixels wide at size 1,024.
import { box, buildFont, type Bytes, longs, offsetsOf, words } from "./build-font.ts";

/** Glyphs 1 to 6, which are "A" to "F". Each has its own height too. */
export function ruledFont(extra: Record<string, Bytes>): Uint8Array {
  const glyphs = [1, 2, 3, 4, 5, 6].map((id) => ({ contours: [box(0, 0, 2, 8 * id)], advance: 2 ** id }));
  return buildFont(glyphs, extra);
}

export function cmap(...subtables: (readonly [platform: number, encoding: number, bytes: Bytes])[]): Bytes {
  const bodies = subtables.map(([, , bytes]) => bytes);
  const offsets = offsetsOf(bodies, 4 + 8 * subtables.length);
  const records = subtables.flatMap(([platform, encoding], i) => words(platform, encoding, 0, offsets[i]));
  return [...words(0, subtables.length), ...records, ...bodies.flat()];
}

/** Each maps "A" to glyph 1 and "B" to glyph 2, and lacks "C". */
export const CMAP_FORMATS: Record<number, Bytes> = {
  0: [
    ...words(0, 262, 0),
    ...Array.from({ length: 256 }, (_, code) => (code === 65 || code === 66 ? code - 64 : 0)),
  ],
  2: words(2, 530, 0, ...new Array<number>(256).fill(0), 65, 2, 0, 2, 1, 2),
  4: words(4, 42, 0, 6, 4, 1, 2, 65, 66, 0xffff, 0, 65, 66, 0xffff, -64, 0, 1, 0, 4, 0, 2),
  6: words(6, 14, 0, 65, 2, 1, 2),
  10: [...words(10, 0), ...longs(24, 0, 65, 2), ...words(1, 2)],
  12: [...words(12, 0), ...longs(28, 0, 1, 65, 66, 1)],
  13: [...words(13, 0), ...longs(40, 0, 2, 65, 65, 1, 66, 66, 2)],
};

/** With U+FE00, "A" stays as it is and "B" is glyph 5. */
export const SEQUENCES: Bytes = [
  ...[...words(14), ...longs(38, 1), 0, 0xfe, 0, ...longs(21, 29)],
  ...[...longs(1), 0, 0, 65, 0],
  ...[...longs(1), 0, 0, 66, ...words(5)],
];

const [MARKS, STAYS, ACTS, NONE] = [0x8000, 0x4000, 0x2000, 0xffff];

/** A machine that takes `onA` at an "A", and `onB` at a "B" straight after it: flags, and then values. */
function machine(idle: number[], onA: number[], onB: number[], ...lists: Bytes[]): Bytes {
  const states = [0, 0, 2].flatMap((afterA) => words(0, 0, 0, 0, 1, afterA));
  const parts = [words(8, 1, 2, 4, 5), states, words(0, ...idle, 2, ...onA, 0, ...onB), ...lists];
  return [...longs(6, ...offsetsOf(parts, 4 + 4 * parts.length).slice(0, -1)), ...parts.flat()];
}

/** The kind and the body of subtables of "morx". */
export const MORX = {
  swap: [0, machine([0], [MARKS], [ACTS | 1])],
  context: [
    1,
    machine([0, NONE, NONE], [MARKS, NONE, NONE], [0, 0, NONE], [...longs(4), ...words(8, 1, 1, 3)]),
  ],
  ligature: [
    2,
    machine([0, 0], [MARKS, 0], [MARKS | ACTS, 0], longs(0, 1 << 31), words(0, 0, 1), words(0, 4)),
  ],
  plain: [4, words(2, 6, 1, 6, 0, 0, 2, 2, 6)],
  insertion: [5, machine([0, NONE, NONE], [0, NONE, NONE], [1 << 5, 0, NONE], words(5))],
  endless: [0, machine([0], [STAYS], [0])],
} as const;

/** One chain, whose subtable belongs to the common ligatures. */
export function morx([kind, body]: readonly [number, Bytes]): Bytes {
  const subtable = [...longs(12 + body.length, kind, 1), ...body];
  return [
    ...words(2, 0),
    ...longs(1, 1, 28 + subtable.length, 1, 1),
    ...words(1, 3),
    ...longs(0, 0),
    ...subtable,
  ];
}
