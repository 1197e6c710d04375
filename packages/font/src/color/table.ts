// The lists of OpenType's "COLR" table, and the colours of "CPAL".

import { lowerBound, type Reader } from "../sfnt/reader.ts";
import type { Tables } from "../sfnt/tables.ts";
import { VariationStore } from "../sfnt/variation-store.ts";

const TEXT_COLOR = 0xffff;
const NEVER_VARIES = 0xffffffff;

/** RGBA in bytes, or null for the colour of the text. */
export type PaletteColor = readonly number[] | null;

/** How a number is stored: signed or unsigned font units, 2.14, 16.16, or an index, which does not vary. */
type Field = "units" | "length" | "fraction" | "fixed" | "index";

export class ColorTable {
  /** Whether any colour that was read so far is that of the text. */
  usesTextColor = false;
  readonly #tables: Tables;
  readonly #store: VariationStore | null;
  /** Where the parts of version 1 start: glyphs, layers, clip boxes, the map of variations, and their store. */
  readonly #starts: number[];

  constructor(tables: Tables, position: readonly number[] | null) {
    const data = tables.read("COLR");
    this.#tables = tables;
    this.#starts = data.u16() > 0 ? data.seek(14).list(5, () => data.u32()) : [];
    const storeAt = this.#starts[4];
    this.#store = position && storeAt ? new VariationStore(data.bytes.subarray(storeAt), position) : null;
  }

  read(at: number): Reader {
    return this.#tables.read("COLR", at);
  }

  /** From the font's first palette. */
  color(entry: number): PaletteColor {
    this.usesTextColor ||= entry === TEXT_COLOR;
    if (entry === TEXT_COLOR) return null;
    const data = this.#tables.read("CPAL", 8);
    const [blue, green, red, alpha] = data.seek(data.u32() + 4 * (data.u16() + entry)).take(4);
    return [red, green, blue, alpha];
  }

  /** Version 0: the glyphs that are painted over each other for this one. */
  layersOf(id: number): { id: number; color: PaletteColor }[] {
    const data = this.read(2);
    const [count, glyphs, layers] = [data.u16(), data.u32(), data.u32()];
    const record = this.#find(glyphs, count, 6, id);
    if (!record) return [];
    data.seek(layers + 4 * record.u16());
    return data.list(record.u16(), () => ({ id: data.u16(), color: this.color(data.u16()) }));
  }

  /** Version 1: where the paint of a glyph is, if it has one. */
  paintOf(id: number): number | null {
    const [start] = this.#starts;
    const record = start ? this.#find(start + 4, this.read(start).u32(), 6, id) : null;
    return record && start + record.u32();
  }

  /** Where the paint of a layer is. */
  layer(index: number): number {
    return this.#starts[1] + this.read(this.#starts[1] + 4 + 4 * index).u32();
  }

  /** Left, bottom, right and top. */
  clipBoxOf(id: number): number[] | null {
    const start = this.#starts[2];
    if (!start) return null;
    const data = this.read(start + 1);
    const count = data.u32();
    const index = lowerBound(count, id, (i) => data.seek(start + 7 + 7 * i).u16());
    if (index === count || data.seek(start + 5 + 7 * index).u16() > id) return null;
    const isVariable = data.seek(start + data.skip(2).unsigned(3)).u8() === 2;
    return this.numbers(data, ["units", "units", "units", "units"], isVariable);
  }

  /** Reads some fields, and in a variable record the index of their deltas too. */
  numbers(data: Reader, fields: readonly Field[], isVariable: boolean): number[] {
    const stored = fields.map((field) =>
      field === "fixed" ? data.i32() : field === "length" || field === "index" ? data.u16() : data.i16(),
    );
    let next = isVariable ? data.u32() : NEVER_VARIES;
    return fields.map((field, i) => {
      const delta = next === NEVER_VARIES || field === "index" ? 0 : this.#delta(next++);
      return (stored[i] + delta) / (field === "fixed" ? 0x10000 : field === "fraction" ? 0x4000 : 1);
    });
  }

  #delta(index: number): number {
    return this.#store?.mappedDelta(this.#starts[3] ? this.read(this.#starts[3]) : null, index) ?? 0;
  }

  /** The rest of the record that starts with `id`. */
  #find(start: number, count: number, size: number, id: number): Reader | null {
    const data = this.read(start);
    const idAt = (index: number): number => data.seek(start + size * index).u16();
    const index = lowerBound(count, id, idAt);
    return index < count && idAt(index) === id ? data : null;
  }
}
