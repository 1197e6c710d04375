// The "cmap" table: https://learn.microsoft.com/typography/opentype/spec/cmap
import { OSError, show } from "@pillow-ts/core";
import { lowerBound, Reader } from "./reader.ts";
import type { Tables } from "./tables.ts";

/** The platform and encoding of the subtables that each name stands for, best first. */
const ENCODINGS = new Map([
  ["unic", ["3,10", "0,4", "0,6", "3,1", "0,3", "0,2", "0,1", "0,0"]],
  ["symb", ["3,0"]],
  ["sjis", ["3,2"]],
  ["gb  ", ["3,3"]],
  ["big5", ["3,4"]],
  ["wans", ["3,5"]],
  ["joha", ["3,6"]],
  ["armn", ["1,0"]],
]);
const [SYMBOLS, SEQUENCES] = ["3,0", "0,5"];
/** Symbol fonts keep their 256 characters here. */
const SYMBOL_PAGE = 0xf000;
/** The code pages of old fonts that have no map of Unicode. */
const CODE_PAGES: Partial<Record<string, string>> = { "1,0": "macintosh", "1,7": "x-mac-cyrillic" };

/** Gives a glyph, or 0. */
type Lookup = (code: number) => number;

/** An index past the end of the data is a missing glyph: the last segment of many fonts points there. */
const wordOrZero = ({ bytes }: Reader, at: number): number => (bytes[at] << 8) | bytes[at + 1];

function byHighByte(data: Reader, code: number): number {
  if (code > 0xffff) return 0;
  const header = data.seek(6 + 2 * (code >> 8 || code)).u16();
  if ((header === 0) !== code < 256) return 0;
  const [index, count, delta] = [(code & 255) - data.seek(518 + header).u16(), data.u16(), data.u16()];
  const id = index >= 0 && index < count ? wordOrZero(data, data.at + data.u16() + 2 * index) : 0;
  return id && (id + delta) & 0xffff;
}

function bySegment(data: Reader, code: number): number {
  const count = data.seek(6).u16() >> 1;
  const segment = lowerBound(count, code, (i) => data.seek(14 + 2 * i).u16());
  if (segment === count) return 0;
  const column = (number: number): number => data.seek(16 + 2 * (number * count + segment)).u16();
  const [index, delta, offset] = [code - column(1), column(2), column(3)];
  if (index < 0 || offset === 0xffff) return 0;
  if (offset === 0) return (code + delta) & 0xffff;
  const id = wordOrZero(data, data.at - 2 + offset + 2 * index);
  return id && (id + delta) & 0xffff;
}

/** Formats 6 and 10, which have numbers of `size` bytes. */
function byRange(data: Reader, code: number, size: number): number {
  const index = code - data.seek(3 * size).unsigned(size);
  return index >= 0 && index < data.unsigned(size) ? data.skip(2 * index).u16() : 0;
}

/** From one character of a group to the next, the glyph goes up by `step`. */
function byGroup(data: Reader, code: number, step: number): number {
  const count = data.seek(12).u32();
  const group = lowerBound(count, code, (i) => data.seek(20 + 12 * i).u32());
  if (group === count) return 0;
  const index = code - data.seek(16 + 12 * group).u32();
  return index < 0 ? 0 : data.skip(4).u32() + step * index;
}

const FORMATS: Partial<Record<number, (data: Reader, code: number) => number>> = {
  0: (data, code) => (code < 256 ? data.seek(6 + code).u8() : 0),
  2: byHighByte,
  4: bySegment,
  6: (data, code) => byRange(data, code, 2),
  10: (data, code) => byRange(data, code, 4),
  12: (data, code) => byGroup(data, code, 1),
  13: (data, code) => byGroup(data, code, 0),
};

/** The byte that stands for a character in a code page, or −1. */
function byteFor(codePoint: number, codePage: string | undefined): number {
  if (codePoint < 128) return codePoint;
  if (!codePage) return -1;
  const characters = new TextDecoder(codePage).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return characters.indexOf(String.fromCodePoint(codePoint));
}

/** Maps characters to glyphs. */
export class Charmap {
  readonly glyphFor: Lookup;
  /** By platform and encoding. */
  readonly #subtables = new Map<string, Reader>();

  /** Without the name of an encoding it takes Unicode, or else what the font has. */
  constructor(tables: Tables, encoding: string) {
    const table = new Reader(tables.bytes("cmap"), 2);
    for (let left = tables.has("cmap") ? table.u16() : 0; left > 0; left--) {
      const [key, data] = [`${table.u16()},${table.u16()}`, new Reader(table.bytes.subarray(table.u32()))];
      if (data.bytes.length >= 4 && !this.#subtables.has(key)) this.#subtables.set(key, data);
    }
    const lookup = encoding
      ? this.#named(encoding)
      : (this.#named("unic") ?? this.#named("symb") ?? this.#legacy());
    if (encoding && !lookup) throw new OSError(`it has no character map for the encoding ${show(encoding)}`);
    // A font that was cut down for a document may have no map, but it still has names and metrics.
    this.glyphFor = lookup ?? (() => 0);
  }

  /** The glyph for a character with a variation selector after it, or 0 if the font does not know the pair. */
  variantFor(codePoint: number, selector: number): number {
    const data = this.#subtables.get(SEQUENCES);
    if (data?.seek(0).u16() !== 14) return 0;
    /** Moves past the key of the last record of a list whose key is at most `wanted`, and gives that key. */
    const seekRecord = (list: number, size: number, wanted: number): number => {
      const keyAt = (index: number): number => data.seek(list + 4 + size * index).unsigned(3);
      const after = list ? lowerBound(data.seek(list).u32(), wanted + 1, keyAt) : 0;
      return after > 0 ? keyAt(after - 1) : -1;
    };
    if (seekRecord(6, 11, selector) !== selector) return 0;
    const [plainRanges, variants] = [data.u32(), data.u32()];
    const start = seekRecord(plainRanges, 4, codePoint);
    if (start >= 0 && codePoint <= start + data.u8()) return this.glyphFor(codePoint);
    return seekRecord(variants, 5, codePoint) === codePoint ? data.u16() : 0;
  }

  #lookupIn(key: string): Lookup | undefined {
    const data = this.#subtables.get(key);
    const read = data && FORMATS[data.seek(0).u16()];
    if (!data || !read) return undefined;
    if (key !== SYMBOLS) return (code) => read(data, code);
    return (code) => read(data, code) || (code < 256 ? read(data, SYMBOL_PAGE + code) : 0);
  }

  #named(encoding: string): Lookup | undefined {
    return ENCODINGS.get(encoding)
      ?.map((key) => this.#lookupIn(key))
      .find(Boolean);
  }

  #legacy(): Lookup | undefined {
    for (const key of this.#subtables.keys()) {
      const lookup = this.#lookupIn(key);
      if (!lookup) continue;
      return (codePoint) => {
        const byte = byteFor(codePoint, CODE_PAGES[key]);
        return byte < 0 ? 0 : lookup(byte);
      };
    }
    return undefined;
  }
}
