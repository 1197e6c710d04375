import type { FontPrograms } from "../hinting/hinter.ts";
import { type DesignSpace, normalize, readDesignSpace } from "./axes.ts";
import { selectCharmap } from "./charmap.ts";
import { controlValueDeltas } from "./deltas.ts";
import type { KitFont } from "./fontkit.ts";
import { type GlyphRecord, plainGlyphs } from "./glyf.ts";
import { AdvanceTable, readKerning } from "./metrics.ts";
import { readStrikes, type Strike } from "./strikes.ts";
import { Tables } from "./tables.ts";
import { rearrangedGlyphs } from "./woff2-glyf.ts";

const INTEGER_SIZES_ONLY = 8;

/** One font of a file, at one position in its design space and at no size. */
export class Face {
  readonly kit: KitFont;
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
  readonly #encoding: string;
  readonly #ids = new Map<number, number>();

  constructor(kit: KitFont, encoding: string, position: readonly number[] | null = null) {
    const tables = (this.tables = new Tables(kit));
    this.kit = kit;
    this.#encoding = encoding;
    this.unitsPerEm = tables.read("head", 18).u16();
    if (this.unitsPerEm === 0) throw new Error("its em square is empty");
    this.glyphCount = tables.read("maxp", 4).u16();
    this.horizontal = new AdvanceTable(tables, "h");
    this.vertical = tables.has("vhea") && tables.has("vmtx") ? new AdvanceTable(tables, "v") : null;
    this.kerning = readKerning(tables);
    this.strikes = readStrikes(tables);
    this.designSpace = readDesignSpace(tables);
    this.variation = position && this.designSpace && normalize(tables, this.designSpace.axes, position);
    if (!tables.has("glyf")) this.readGlyph = null;
    else
      this.readGlyph = tables.isRearranged("glyf")
        ? rearrangedGlyphs(tables.read("glyf"))
        : plainGlyphs(tables);
    if (!this.hasOutlines && this.strikes.length === 0)
      throw new Error("it has neither outlines nor bitmaps");
    selectCharmap(kit, encoding);
    if (this.variation && kit._variationProcessor) {
      kit._variationProcessor.normalizedCoords = this.variation.map((value) => value / 0x10000);
    }
    // Shapers only pass these around. fontkit's own glyphs fail on fonts without outlines, and are kept for ever.
    kit.getGlyph = (id, codePoints = []) => ({ id, codePoints });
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
    const varied = this.kit._createVariation(position.map((value) => value / 0x10000));
    varied._tables = this.kit._tables;
    return new Face(varied, this.#encoding, position);
  }

  /** 0, the glyph for missing characters, if the font has no other. */
  glyphFor(codePoint: number): number {
    let id = this.#ids.get(codePoint);
    if (id === undefined) {
      id = this.kit._cmapProcessor.lookup(codePoint);
      if (id >= this.glyphCount) id = 0;
      if (id > 0) this.#ids.set(codePoint, id);
    }
    return id;
  }

  /** In font units. Null if it follows from how the glyph's points vary. */
  advanceOf(id: number): number | null {
    const { kit, variation } = this;
    const advance = this.horizontal.advance(id);
    if (!variation) return advance;
    if (kit.HVAR) return advance + (kit._variationProcessor?.getAdvanceAdjustment(id, kit.HVAR) ?? 0);
    return this.readGlyph && this.tables.has("gvar") ? null : advance;
  }
}
