import { FontDamage } from "../guard.ts";
import { lowerBound, Reader } from "../sfnt/reader.ts";
import type { Tables } from "../sfnt/tables.ts";
import { VariationStore } from "../sfnt/variation-store.ts";
import { type Dict, ESCAPED, type Index, readDict, readIndex, type Weights } from "./structures.ts";

const [CHARSET, GLYPHS, PRIVATE, SUBROUTINES, VARIATION_SET, VARIATIONS] = [15, 17, 18, 19, 22, 24];
const [MATRIX, SUBFONTS, SUBFONT_OF_GLYPH] = [7, 36, 37].map((second) => ESCAPED + second);
const MAX_SUBFONTS = 256;
const NO_ITEMS = readIndex(new Reader(new Uint8Array(2)), false);

/** The codes of Adobe's standard encoding, as first and last of each run. Their names are numbered from 1. */
const STANDARD_CODES = [
  32, 126, 161, 175, 177, 180, 182, 189, 191, 191, 193, 200, 202, 203, 205, 208, 225, 225, 227, 227, 232, 235,
  241, 241, 245, 245, 248, 251,
];

/** What a group of glyphs shares. Most fonts have one; those for CJK have one for each script. */
export interface Subfont {
  /** The private dictionary. */
  readonly settings: Dict;
  readonly subroutines: Index;
  readonly variationSet: number;
  /** From the units of its glyphs to those of the font, as xx, yx, xy, yy. Null if they are the same. */
  readonly matrix: readonly number[] | null;
}

/** The "CFF " or "CFF2" table. */
export class CffTable {
  readonly isVersion2: boolean;
  readonly glyphs: Index;
  readonly subroutines: Index;
  readonly weights: Weights;
  readonly #data: Reader;
  readonly #top: Dict;
  readonly #unitsPerEm: number;
  readonly #subfonts = new Map<number, Subfont>();

  constructor(tables: Tables, unitsPerEm: number, position: readonly number[] | null) {
    const isVersion2 = (this.isVersion2 = tables.has("CFF2"));
    const data = (this.#data = tables.read(isVersion2 ? "CFF2" : "CFF ", 2));
    const [headerSize, topSize] = [data.u8(), data.u16()];
    data.seek(headerSize);
    // The first version has three lists here: names of fonts, their dictionaries, and strings.
    const top = isVersion2 ? data.take(topSize) : data.list(3, () => readIndex(data, false))[1].at(0);
    this.subroutines = readIndex(data, isVersion2);
    this.#top = readDict(top, () => []);
    this.#unitsPerEm = unitsPerEm;
    this.glyphs = this.#indexAt(this.#top[GLYPHS]?.[0]);
    const storeAt = this.#top[VARIATIONS]?.[0];
    const store = storeAt ? new VariationStore(data.bytes.subarray(storeAt + 2), position) : null;
    this.weights = (set) => store?.weights(set) ?? [];
  }

  subfontOf(id: number): Subfont {
    const number = this.#subfontNumber(id);
    let subfont = this.#subfonts.get(number);
    if (!subfont) {
      if (this.#subfonts.size >= MAX_SUBFONTS) this.#subfonts.clear();
      this.#subfonts.set(number, (subfont = this.#readSubfont(number)));
    }
    return subfont;
  }

  /** The glyph for a code of the standard encoding, by which old fonts join letters and accents. */
  standardGlyph(code: number): number {
    let name = 0;
    for (let i = 0; STANDARD_CODES[i] <= code; i += 2) {
      name += Math.min(code, STANDARD_CODES[i + 1]) - STANDARD_CODES[i] + 1;
    }
    const at = this.#top[CHARSET]?.[0] ?? 0;
    if (at <= 2) return name;
    const data = this.#data.seek(at);
    // The format is also the size of each run's length.
    for (let id = 1, format = data.u8(); id < this.glyphs.count;) {
      const [first, more] = [data.u16(), data.unsigned(format)];
      if (name >= first && name <= first + more) return id + name - first;
      id += more + 1;
    }
    throw new FontDamage(`it builds a glyph from character ${code}, which it does not have`);
  }

  #indexAt(at: number | undefined): Index {
    return at ? readIndex(this.#data.seek(at), this.isVersion2) : NO_ITEMS;
  }

  #subfontNumber(id: number): number {
    const at = this.#top[SUBFONT_OF_GLYPH]?.[0];
    if (!at) return 0;
    const data = this.#data.seek(at);
    const format = data.u8();
    if (format === 0) return data.skip(id).u8();
    const size = format === 3 ? 2 : 4;
    const count = data.unsigned(size);
    const seekRun = (run: number): Reader => data.seek(at + 1 + size + run * 1.5 * size);
    const next = lowerBound(count, id + 1, (run) => seekRun(run).unsigned(size));
    return seekRun(next - 1)
      .skip(size)
      .unsigned(size / 2);
  }

  #readSubfont(number: number): Subfont {
    const listAt = this.#top[SUBFONTS]?.[0];
    const own = listAt ? readDict(this.#indexAt(listAt).at(number), this.weights) : null;
    const [size = 0, at = 0] = (own ?? this.#top)[PRIVATE] ?? [];
    const settings = readDict(this.#data.seek(at).take(size), this.weights);
    const offset = settings[SUBROUTINES]?.[0];
    return {
      settings,
      subroutines: this.#indexAt(offset && at + offset),
      variationSet: settings[VARIATION_SET]?.[0] ?? 0,
      matrix: this.#matrixWith(own?.[MATRIX]),
    };
  }

  /** The em of "head" overrules the scale of the font's matrix, but not that of a subfont's. */
  #matrixWith(own: readonly number[] | undefined): number[] | null {
    const [a, b, c, d] = this.#top[MATRIX] ?? [1, 0, 0, 1];
    const [e, f, g, h] = own ?? [1, 0, 0, 1];
    const product = [a * e + c * f, b * e + d * f, a * g + c * h, b * g + d * h];
    const zoom = own ? this.#unitsPerEm : 1 / Math.abs(d);
    const matrix = product.map((value) => Math.round(value * zoom * 0x10000) / 0x10000);
    const isSound = matrix.every(Number.isFinite) && Math.max(...matrix.map(Math.abs)) < 64;
    return isSound && String(matrix) !== "1,0,0,1" ? matrix : null;
  }
}
