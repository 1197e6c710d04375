// Writes small fonts, with an em of 1,024 units. Glyph 0 is empty, and glyph 1 is "A", 2 "B" and so on.

export type Bytes = readonly number[];
export type Contour = readonly (readonly [x: number, y: number, isControl?: boolean])[];

export interface TestGlyph {
  contours?: readonly Contour[];
  /** Glyphs and their offsets. */
  parts?: readonly (readonly [id: number, x: number, y: number])[];
  program?: Bytes;
  advance?: number;
}

export const words = (...values: number[]): Bytes => values.flatMap((v) => [(v >> 8) & 255, v & 255]);
export const longs = (...values: number[]): Bytes => values.flatMap((v) => words(v >> 16, v));
export const ascii = (text: string): Bytes => Array.from(text, (c) => c.charCodeAt(0));
const zeros = (count: number): Bytes => new Array<number>(count).fill(0);
const padded = (bytes: Bytes): Bytes => [...bytes, ...zeros(-bytes.length & 3)];

/** Where each of some pieces starts, and the last one ends, when they are joined at `start`. */
export function offsetsOf(pieces: readonly Bytes[], start = 0): number[] {
  return [start, ...pieces.map((piece) => (start += piece.length))];
}

export function box(left: number, bottom: number, right: number, top: number): Contour {
  return [
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
  ];
}

/** The instruction that pushes these values. */
export const push = (...values: number[]): Bytes => [0x41, values.length, ...words(...values)];

function glyphRecord({ contours = [], parts = [], program = [] }: TestGlyph): Bytes {
  const code = [...words(program.length), ...program];
  if (parts.length > 0) {
    const last = program.length > 0 ? 0x103 : 3;
    const records = parts.flatMap((part, i) => words(i < parts.length - 1 ? 0x23 : last, ...part));
    return padded([...words(-1, 0, 0, 0, 0), ...records, ...code]);
  }
  const points = contours.flat();
  if (points.length === 0) return [];
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const steps = (values: number[]): Bytes => words(...values.map((value, i) => value - (values[i - 1] ?? 0)));
  let count = 0;
  return padded([
    ...words(contours.length, 0, Math.min(...ys), Math.max(...xs), Math.max(...ys)),
    ...words(...contours.map((contour) => (count += contour.length) - 1)),
    ...code,
    ...points.map(([, , isControl]) => (isControl ? 0 : 1)),
    ...steps(xs),
    ...steps(ys),
  ]);
}

export function nameTable(names: Record<number, string>): Bytes {
  const ids = Object.keys(names).map(Number);
  const strings = ids.map((id) => words(...ascii(names[id])));
  const offsets = offsetsOf(strings);
  const records = ids.flatMap((id, i) => words(3, 1, 0x409, id, strings[i].length, offsets[i]));
  return [...words(0, ids.length, 6 + 12 * ids.length), ...records, ...strings.flat()];
}

/** `extra` adds tables, replaces them, or with `null` leaves them out. `base` is where the font starts in its file. */
export function buildFont(
  letters: readonly TestGlyph[],
  extra: Record<string, Bytes | null> = {},
  base = 0,
): Uint8Array {
  const glyphs = [{}, ...letters];
  const records = glyphs.map(glyphRecord);
  const all: Record<string, Bytes | null> = {
    head: [
      ...longs(0x10000, 0, 0, 0x5f0f3cf5),
      ...words(11, 1024),
      ...zeros(16),
      ...words(0, -256, 1024, 1024, 0, 1, 2, 1, 0),
    ],
    hhea: [...longs(0x10000), ...words(768, -256, 0, 1024), ...zeros(22), ...words(glyphs.length)],
    maxp: [...longs(0x10000), ...words(glyphs.length, 99, 9, 99, 9, 2, 8, 8, 8, 8, 99, 999, 9, 9)],
    hmtx: glyphs.flatMap(({ advance = 1024 }: TestGlyph) => words(advance, 0)),
    cmap: [
      ...words(0, 1, 3, 10),
      ...longs(12),
      ...words(12, 0),
      ...longs(28, 0, 1, 65, 64 + letters.length, 1),
    ],
    // One idle instruction, without which the font would be hinted automatically.
    fpgm: [0x7a],
    name: nameTable({ 1: "Test", 2: "Regular" }),
    loca: longs(...offsetsOf(records)),
    glyf: [...records.flat(), ...zeros(4)],
    ...extra,
  };
  const tags = Object.keys(all)
    .filter((tag) => all[tag])
    .sort();
  const tables = tags.map((tag) => padded(all[tag]!));
  const offsets = offsetsOf(tables, base + 12 + 16 * tags.length);
  return Uint8Array.from([
    ...(all["CFF "] ? ascii("OTTO") : longs(0x10000)),
    ...words(tags.length, 0, 0, 0),
    ...tags.flatMap((tag, i) => [...ascii(tag), ...longs(0, offsets[i], all[tag]!.length)]),
    ...tables.flat(),
  ]);
}
