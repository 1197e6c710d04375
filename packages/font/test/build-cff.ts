// Writes the tables of small fonts with PostScript outlines.

import { ascii, buildFont, type Bytes, offsetsOf, words } from "./build-font.ts";

/** An escaped operator is 1200 plus its second byte. */
// prettier-ignore
const OPERATORS: Record<string, number> = {
  hstem: 1, vstem: 3, rlineto: 5, hlineto: 6, vlineto: 7, rrcurveto: 8, callsubr: 10, return: 11, endchar: 14,
  blend: 16, hintmask: 19, cntrmask: 20, rmoveto: 21, hmoveto: 22, rcurveline: 24, rlinecurve: 25, vvcurveto: 26,
  hhcurveto: 27, callgsubr: 29, hvcurveto: 31, add: 1210, sub: 1211, div: 1212, neg: 1214, drop: 1218, put: 1220,
  get: 1221, ifelse: 1222, mul: 1224, dup: 1227, exch: 1228, index: 1229, roll: 1230, hflex: 1234, flex: 1235,
  hflex1: 1236, flex1: 1237,
  BlueValues: 6, OtherBlues: 7, FamilyBlues: 8, charset: 15, CharStrings: 17, Private: 18, Subrs: 19, vstore: 24,
  BlueShift: 1210, LanguageGroup: 1217, FDArray: 1236, FDSelect: 1237,
};

/** Numbers, names of operators, and raw bytes such as `#c0`. */
export function assemble(source: string): Bytes {
  return (source.match(/\S+/g) ?? []).flatMap((word) => {
    if (word[0] === "#") return [parseInt(word.slice(1), 16)];
    const operator = OPERATORS[word] as number | undefined;
    if (operator === undefined) return [28, ...words(Number(word))];
    return operator < 1200 ? [operator] : [12, operator - 1200];
  });
}

function index(items: readonly Bytes[], isVersion2 = false): Bytes {
  const count = isVersion2 ? words(0, items.length) : words(items.length);
  return items.length === 0 ? count : [...count, 2, ...words(...offsetsOf(items, 1)), ...items.flat()];
}

/** Joins a header and the parts that it points to. Numbers have one length, so two passes settle the offsets. */
function link(layOut: (offsets: number[]) => Bytes[]): Bytes {
  return layOut(offsetsOf(layOut(new Array<number>(9).fill(0)))).flat();
}

/** The glyphs are named "A", "B" and so on. The subroutines serve as both local and global ones. */
export function cffTable(glyphs: string[], settings = "", subroutines: string[] = []): Bytes {
  const routines = index(subroutines.map(assemble));
  return link(([, charset, outlines, own, local]) => {
    const top = assemble(`${charset} charset ${outlines} CharStrings ${local - own} ${own} Private`);
    return [
      [1, 0, 4, 1, ...index([ascii("Test")]), ...index([top]), ...index([]), ...routines],
      [1, ...words(34), 25],
      index(["endchar", ...glyphs].map(assemble)),
      assemble(`${settings} ${local - own} Subrs`),
      routines,
    ];
  });
}

/** A store with one master, at the end of one axis, and one delta for each item. */
export function variationStore(...deltas: number[]): Bytes {
  return words(1, 0, 12, 1, 0, 22, 1, 1, 0, 0x4000, 0x4000, deltas.length, 1, 1, 0, ...deltas);
}

export function cff2Table(glyphs: string[], settings: string): Bytes {
  return link(([, store, outlines, select, subfonts, own, end]) => {
    const top = assemble(`${store} vstore ${outlines} CharStrings ${select} FDSelect ${subfonts} FDArray`);
    return [
      [2, 0, 5, ...words(top.length), ...top, ...index([], true)],
      [...words(variationStore().length), ...variationStore()],
      index(["", ...glyphs].map(assemble), true),
      [3, ...words(1, 0), 0, ...words(glyphs.length + 1)],
      index([assemble(`${end - own} ${own} Private`)], true),
      assemble(settings),
    ];
  });
}

/** One axis, from 400 to 900. */
export const WEIGHT_AXIS = [
  ...words(1, 0, 16, 2, 1, 20, 0, 8),
  ...ascii("wght"),
  ...words(400, 0, 400, 0, 900, 0, 0, 256),
];

/** A font with room for three letters. */
export function postScriptFont(table: Bytes, isVersion2 = false): Uint8Array {
  const tables: Record<string, Bytes> = isVersion2 ? { CFF2: table, fvar: WEIGHT_AXIS } : { "CFF ": table };
  return buildFont([{}, {}, {}], { glyf: null, loca: null, ...tables });
}
