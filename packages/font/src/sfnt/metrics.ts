import { viewOf } from "@pillow-ts/core";
import { lowerBound } from "./reader.ts";
import type { Tables } from "./tables.ts";

// What is read here is in font units.

const USE_TYPO_METRICS = 1 << 7;

export interface Extent {
  readonly ascender: number;
  /** Negative below the baseline. */
  readonly descender: number;
}

function extentAt(tables: Tables, tag: string, at: number): Extent | null {
  if (tables.bytes(tag).length < at + 4) return null;
  const table = tables.read(tag, at);
  return { ascender: table.i16(), descender: table.i16() };
}

/** The extent of the em square, which vertical text uses when the font has no metrics for it. */
export function designExtent(tables: Tables): Extent {
  return extentAt(tables, "OS/2", 68) ?? lineExtent(tables);
}

/** The extent of a line, from the first of a font's three opinions that it means seriously. */
export function lineExtent(tables: Tables): Extent {
  const [typo, windows] = [extentAt(tables, "OS/2", 68), extentAt(tables, "OS/2", 74)];
  if (typo && tables.read("OS/2", 62).u16() & USE_TYPO_METRICS) return typo;
  const opinions = [
    extentAt(tables, "hhea", 4),
    typo,
    windows && { ...windows, descender: -windows.descender },
  ];
  return opinions.find((extent) => extent?.ascender || extent?.descender) ?? { ascender: 0, descender: 0 };
}

/** The advance and the side bearing of each glyph: "hmtx" or "vmtx". */
export class AdvanceTable {
  readonly #tables: Tables;
  readonly #tag: string;
  /** Glyphs past this count share the last advance. */
  readonly #count: number;

  constructor(tables: Tables, axis: "h" | "v") {
    this.#tables = tables;
    this.#tag = `${axis}mtx`;
    this.#count = tables.read(`${axis}hea`, 34).u16();
  }

  advance(id: number): number {
    const index = Math.min(id, this.#count - 1);
    return this.#wordAt(this.#tables.isRearranged(this.#tag) ? 1 + 2 * index : 4 * index);
  }

  /** Null where WOFF2 has left it out, because it equals the glyph's left edge. */
  bearing(id: number): number | null {
    const count = this.#count;
    let at = id < count ? 4 * id + 2 : 2 * (count + id);
    if (this.#tables.isRearranged(this.#tag)) {
      const omitted = this.#tables.bytes(this.#tag)[0];
      if (omitted & (id < count ? 1 : 2)) return null;
      at = 1 + 2 * (omitted & 1 ? id : count + id);
    }
    return (this.#wordAt(at) << 16) >> 16;
  }

  /** Fonts whose table ends early are common enough; what is missing is zero. */
  #wordAt(at: number): number {
    const bytes = this.#tables.bytes(this.#tag);
    return (bytes[at] << 8) | bytes[at + 1];
  }
}

/** Looks pairs up in the old "kern" table: its horizontal lists of pairs. Null if there are none. */
export function readKerning(tables: Tables): ((left: number, right: number) => number) | null {
  if (tables.bytes("kern").length < 4) return null;
  const table = tables.read("kern");
  const isApple = table.u16() === 1;
  const count = isApple ? table.skip(2).u32() : table.u16();
  const lists: { start: number; pairs: number; replaces: boolean }[] = [];
  for (let i = 0, at = table.at; i < Math.min(count, 32) && at + 16 <= table.bytes.length; i++) {
    const length = isApple ? table.seek(at).u32() : table.seek(at + 2).u16();
    const coverage = table.u16();
    const start = at + (isApple ? 16 : 14);
    const pairs = Math.min(table.seek(start - 8).u16(), Math.floor((table.bytes.length - start) / 6));
    const isPlain = isApple ? coverage === 0 : (coverage & 0xff07) === 1;
    if (isPlain) lists.push({ start, pairs, replaces: (coverage & 8) !== 0 });
    at += length;
  }
  if (lists.length === 0) return null;

  // The lists are known to lie within the table, and searching them is much of the work of basic layout.
  const view = viewOf(table.bytes);
  const searches = lists.map(({ start, pairs, replaces }) => {
    const keyAt = (index: number): number => view.getUint32(start + 6 * index);
    return (key: number, sum: number): number => {
      const index = lowerBound(pairs, key, keyAt);
      if (index >= pairs || keyAt(index) !== key) return sum;
      return view.getInt16(start + 6 * index + 4) + (replaces ? 0 : sum);
    };
  });
  return (left, right) => {
    let sum = 0;
    for (const search of searches) sum = search(left * 0x10000 + right, sum);
    return sum;
  };
}
