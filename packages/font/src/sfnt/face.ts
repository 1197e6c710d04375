import { ENTRY_BYTES, SharedCache } from "../glyphs/cache.ts";
import { FontDamage } from "../guard.ts";
import type { FontPrograms } from "../hinting/hinter.ts";
import { type DesignSpace, normalize, readDesignSpace } from "./axes.ts";
import { Charmap } from "./charmap.ts";
import { controlValueDeltas } from "./deltas.ts";
import { type GlyphRecord, plainGlyphs } from "./glyf.ts";
import { AdvanceTable, readKerning } from "./metrics.ts";
import { readStrikes, type Strike } from "./strikes.ts";
import type { Tables } from "./tables.ts";
import { VariationStore } from "./variation-store.ts";
import { rearrangedGlyphs } from "./woff2-glyf.ts";

const INTEGER_SIZES_ONLY = 8;
const POSITIONS_KEPT = 32;

/** One font of a file, at one position in its design space and at no size. */
export class Face {
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly horizontal: AdvanceTable;
  readonly vertical: AdvanceTable | null;
  readonly kerning: ((left: number, right: number) => number) | null;
  readonly strikes: readonly Strike[];
  readonly designSpace: DesignSpace | null;
  /** From −1 to 1 on each axis, in 16.16. Null unless the font was varied. */
  readonly variation: readonly number[] | null;
  /** Null unless the outlines are TrueType's. */
  readonly readGlyph: ((id: number) => GlyphRecord) | null;
  readonly #charmap: Charmap;
  readonly #ids = new SharedCache<number, number>();
  /** The most used characters, without a hash. 0 until they are looked up. */
  readonly #latinIds = new Uint16Array(256);
  /** Programs ask for the same few again and again, and each has its glyphs cached. */
  readonly #positions: Map<string, Face>;
  #programs?: FontPrograms | null;
  #advanceDeltas?: VariationStore;

  /** `origin` is the name of an encoding, or else the face that this one varies. */
  constructor(tables: Tables, origin: string | Face, position: readonly number[] | null = null) {
    this.tables = tables;
    this.unitsPerEm = tables.read("head", 18).u16();
    if (this.unitsPerEm === 0) throw new FontDamage("its em square is empty");
    this.glyphCount = tables.read("maxp", 4).u16();
    this.horizontal = new AdvanceTable(tables, "h");
    this.vertical = tables.has("vhea") && tables.has("vmtx") ? new AdvanceTable(tables, "v") : null;
    this.kerning = readKerning(tables);
    this.strikes = readStrikes(tables);
    this.designSpace = readDesignSpace(tables);
    this.variation = position && this.designSpace && normalize(tables, this.designSpace.axes, position);
    if (origin instanceof Face) this.readGlyph = origin.readGlyph;
    else if (!tables.has("glyf")) this.readGlyph = null;
    else
      this.readGlyph = tables.isRearranged("glyf")
        ? rearrangedGlyphs(tables.read("glyf"))
        : plainGlyphs(tables);
    if (!this.hasOutlines && this.strikes.length === 0)
      throw new FontDamage("it has neither outlines nor bitmaps");
    this.#charmap = origin instanceof Face ? origin.#charmap : new Charmap(tables, origin);
    this.#positions = origin instanceof Face ? origin.#positions : new Map<string, Face>();
  }

  get hasOutlines(): boolean {
    return this.readGlyph !== null || this.tables.has("CFF ") || this.tables.has("CFF2");
  }

  /** Whether hinting needs the size rounded to whole pixels. */
  get hintsWholeSizes(): boolean {
    return (this.tables.read("head", 16).u16() & INTEGER_SIZES_ONLY) !== 0;
  }

  /** Null if the font was made without hinting. */
  get programs(): FontPrograms | null {
    return this.#programs === undefined ? (this.#programs = this.#readPrograms()) : this.#programs;
  }

  #readPrograms(): FontPrograms | null {
    const { tables, variation } = this;
    if (!this.readGlyph || tables.bytes("maxp").length < 32) return null;
    const [fontProgram, controlValueProgram] = [tables.bytes("fpgm"), tables.bytes("prep")];
    const limits = tables.read("maxp", 16);
    const [twilightSize, storageSize, longestProgram] = [limits.u16(), limits.u16(), limits.skip(6).u16()];
    if (longestProgram === 0 && fontProgram.length === 0 && controlValueProgram.length === 0) return null;
    const count = tables.bytes("cvt ").length >> 1;
    const table = count > 0 ? tables.read("cvt ") : null;
    const deltas = variation ? controlValueDeltas(tables, variation, count) : [];
    const controlValues =
      table?.list(count, (i) => table.i16() * 64 + Math.round((deltas[i] ?? 0) / 1024)) ?? [];
    return { fontProgram, controlValueProgram, controlValues, storageSize, twilightSize };
  }

  /** The same font at a position that has a 16.16 value within the range of each axis. */
  at(position: readonly number[]): Face {
    const key = position.join();
    const face = this.#positions.get(key) ?? new Face(this.tables, this, position);
    if (this.#positions.size >= POSITIONS_KEPT) this.#positions.clear();
    this.#positions.set(key, face);
    return face;
  }

  /** 0, the glyph for missing characters, if the font has no other. */
  glyphFor(codePoint: number): number {
    if (codePoint < 256)
      return (this.#latinIds[codePoint] ||= this.#existing(this.#charmap.glyphFor(codePoint)));
    return (
      this.#ids.get(codePoint) ??
      this.#ids.keep(codePoint, this.#existing(this.#charmap.glyphFor(codePoint)), ENTRY_BYTES)
    );
  }

  has(codePoint: number): boolean {
    return this.glyphFor(codePoint) !== 0;
  }

  /** The glyph for a character with a variation selector after it, or 0 if the font does not know the pair. */
  variantFor(codePoint: number, selector: number): number {
    return this.#existing(this.#charmap.variantFor(codePoint, selector));
  }

  /** In font units. Null if it follows from how the glyph's points vary. */
  advanceOf(id: number): number | null {
    const { tables, variation } = this;
    const advance = this.horizontal.advance(id);
    if (!variation) return advance;
    if (!tables.has("HVAR")) return this.readGlyph && tables.has("gvar") ? null : advance;
    const data = tables.read("HVAR", 4);
    const [store, map] = [data.u32(), data.u32()];
    this.#advanceDeltas ??= new VariationStore(data.bytes.subarray(store), variation);
    return advance + Math.round(this.#advanceDeltas.mappedDelta(map ? data.seek(map) : null, id));
  }

  #existing(id: number): number {
    return id < this.glyphCount ? id : 0;
  }
}
