// Writes small fonts with "COLR" version 1. A paint is its bytes, followed by those of the paints that it holds.

import { variationStore, WEIGHT_AXIS } from "./build-cff.ts";
import { box, buildFont, type Bytes, longs, offsetsOf, words } from "./build-font.ts";

/** Entries of the palette. */
export const [RED, BLUE, GREY, TEXT] = [0, 1, 2, 0xffff];
/** Glyphs: the em square, and its left and lower halves. "A" and "B" are blank. */
export const [SQUARE, LEFT, LOWER] = [3, 4, 5];
/** 1 in 2.14, and half a turn. */
export const ONE = 0x4000;

const offset = (value: number): Bytes => longs(value).slice(1);

export const solid = (entry: number, alpha = ONE): Bytes => [2, ...words(entry, alpha)];
/** Any paint that starts with a link to another, or to a colour line. */
export const wrap = (format: number, fields: number[], inner: Bytes): Bytes => [
  format,
  ...offset(4 + 2 * fields.length),
  ...words(...fields),
  ...inner,
];
export const shape = (id: number, paint: Bytes): Bytes => wrap(10, [id], paint);
export const redToBlue = (extend = 0): Bytes => [extend, ...words(2, 0, RED, ONE, ONE, BLUE, ONE)];
export const layers = (first: number, count: number): Bytes => [1, count, ...longs(first)];
export const composite = (mode: number, source: Bytes, backdrop: Bytes): Bytes => [
  32,
  ...offset(8),
  mode,
  ...offset(8 + source.length),
  ...source,
  ...backdrop,
];

interface Extras {
  layers?: Bytes[];
  /** Of "A". */
  clip?: number[];
  /** At the end of the axis. */
  deltas?: number[];
}

/** The paints are those of "A" and "B". */
export function colrTable(paints: Bytes[], { layers = [], clip, deltas = [] }: Extras = {}): Bytes {
  const list = (items: Bytes[], size: number, record: (at: number, i: number) => Bytes): Bytes => [
    ...longs(items.length),
    ...offsetsOf(items, 4 + size * items.length)
      .slice(0, -1)
      .flatMap(record),
    ...items.flat(),
  ];
  const parts = [
    list(paints, 6, (at, i) => [...words(i + 1), ...longs(at)]),
    list(layers, 4, (at) => longs(at)),
    clip ? [1, ...longs(1), ...words(1, 1), ...offset(12), 1, ...words(...clip)] : [1, ...longs(0)],
    [0, 0x07, ...words(deltas.length), ...deltas.keys()],
    variationStore(...deltas),
  ];
  return [...words(1, 0, 0, 0, 0, 0, 0), ...longs(...offsetsOf(parts, 34).slice(0, -1)), ...parts.flat()];
}

export function colorFont(tables: Record<string, Bytes>): Uint8Array {
  const shapes = [box(0, 0, 1024, 1024), box(0, 0, 512, 1024), box(0, 0, 1024, 512)];
  return buildFont([{}, {}, ...shapes.map((contour) => ({ contours: [contour] }))], {
    CPAL: [...words(0, 3, 1, 3), ...longs(14), ...words(0), ...longs(0xffff, 0xff0000ff, 0x666666ff)],
    fvar: WEIGHT_AXIS,
    ...tables,
  });
}
