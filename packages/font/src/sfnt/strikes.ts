import { decodeLatin1, show } from "@pillow-ts/core";
import { warnUndrawn } from "../color/undrawn.ts";
import type { Extent } from "./metrics.ts";
import { lowerBound, Reader } from "./reader.ts";
import type { Tables } from "./tables.ts";

const BITMAP_FORMATS = [1, 2, 5, 6, 7, 17, 18, 19];
const FILE_TYPES = ["png ", "jpg ", "tiff"];

/** A glyph as a picture, with its metrics in pixels. */
export type StoredBitmap =
  | { kind: "file"; data: Uint8Array; left: number; bottom: number; advance: number | null }
  | ({ kind: "bits"; data: Uint8Array; depth: number; bitsPerRow: number } & BitmapMetrics);

interface BitmapMetrics {
  readonly height: number;
  readonly width: number;
  readonly left: number;
  readonly top: number;
  readonly advance: number;
}

/** The pictures of a font for one size. */
export interface Strike {
  readonly ppem: number;
  readonly isColor: boolean;
  /** In pixels, if the strike has its own. */
  readonly extent: Extent | null;
  find(id: number): StoredBitmap | null;
}

/** The long form adds three numbers for vertical text. */
function readMetrics(data: Reader, isLong: boolean): BitmapMetrics {
  const metrics = {
    height: data.u8(),
    width: data.u8(),
    left: data.i8(),
    top: data.i8(),
    advance: data.u8(),
  };
  data.skip(isLong ? 3 : 0);
  return metrics;
}

/** Where a glyph's data starts and ends, by an index subtable of one of five formats. */
function locate(
  index: Reader,
  format: number,
  id: number,
  nth: number,
): [number, number, BitmapMetrics?] | null {
  if (format === 1) return [index.skip(4 * nth).u32(), index.u32()];
  if (format === 3) return [index.skip(2 * nth).u16(), index.u16()];
  const [size, metrics] = format === 4 ? [0] : [index.u32(), readMetrics(index, true)];
  if (format === 2) return [size * nth, size * (nth + 1), metrics];
  const [count, start] = [index.u32(), index.at];
  const idAt = (i: number): number => index.seek(start + (format === 4 ? 4 : 2) * i).u16();
  const found = lowerBound(count, id, idAt);
  if (found === count || idAt(found) !== id) return null;
  return format === 4 ? [index.u16(), index.skip(2).u16()] : [size * found, size * (found + 1), metrics];
}

function readBitmap(
  data: Reader,
  format: number,
  depth: number,
  shared?: BitmapMetrics,
): StoredBitmap | null {
  const metrics = format === 5 || format === 19 ? shared : readMetrics(data, [6, 7, 18].includes(format));
  if (!metrics) return null;
  const { left, top, width, height, advance } = metrics;
  if (format >= 17) return { kind: "file", data: data.take(data.u32()), left, bottom: top - height, advance };
  const bitsPerRow = format === 1 || format === 6 ? (width * depth + 7) & -8 : width * depth;
  return {
    kind: "bits",
    data: data.take(Math.ceil((bitsPerRow * height) / 8)),
    depth,
    bitsPerRow,
    ...metrics,
  };
}

function unsupported(tables: Tables, tag: string, format: number | string): null {
  warnUndrawn(tables, tag, `pictures of format ${show(format)} are not supported`);
  return null;
}

/** "CBLC" and "CBDT" for colour, or their elder siblings "EBLC" and "EBDT". */
function indexedStrikes(tables: Tables, prefix: string): Strike[] {
  const [index, pictures] = [tables.read(`${prefix}BLC`), tables.bytes(`${prefix}BDT`)];
  return index.list(index.seek(4).u32(), (strike) => {
    const [ranges, , rangeCount] = index.seek(8 + 48 * strike).list(4, () => index.u32());
    const [ascender, descender] = [index.i8(), -Math.abs(index.i8())];
    const [ppem, depth] = [index.skip(27).u8(), index.u8()];
    const find = (id: number): StoredBitmap | null => {
      for (let range = 0; range < rangeCount; range++) {
        const [first, last, offset] = [index.seek(ranges + 8 * range).u16(), index.u16(), index.u32()];
        if (id < first || id > last) continue;
        const [indexFormat, format, base] = [index.seek(ranges + offset).u16(), index.u16(), index.u32()];
        const [start = 0, end = 0, metrics] = locate(index, indexFormat, id, id - first) ?? [];
        if (start >= end) return null;
        if (!BITMAP_FORMATS.includes(format)) return unsupported(tables, `${prefix}BDT`, format);
        return readBitmap(new Reader(pictures, base + start), format, depth, metrics);
      }
      return null;
    };
    return {
      ppem,
      isColor: depth === 32,
      extent: ascender || descender ? { ascender, descender } : null,
      find,
    };
  });
}

function appleStrikes(tables: Tables): Strike[] {
  const table = tables.read("sbix");
  return table.list(table.seek(4).u32(), (strike) => {
    const base = table.seek(8 + 4 * strike).u32();
    const find = (id: number, mayRefer = true): StoredBitmap | null => {
      const [start, end] = [table.seek(base + 4 + 4 * id).u32(), table.u32()];
      if (end - start <= 8) return null;
      const [left, bottom, type] = [table.seek(base + start).i16(), table.i16(), decodeLatin1(table.take(4))];
      if (type === "dupe") return mayRefer ? find(table.u16(), false) : null;
      if (!FILE_TYPES.includes(type)) return unsupported(tables, "sbix", type);
      return { kind: "file", data: table.take(end - start - 8), left, bottom, advance: null };
    };
    return { ppem: table.seek(base).u16(), isColor: true, extent: null, find };
  });
}

/** From the smallest to the largest. */
export function readStrikes(tables: Tables): Strike[] {
  const prefix = ["C", "E"].find((letter) => tables.has(`${letter}BLC`));
  const strikes = prefix ? indexedStrikes(tables, prefix) : [];
  return (tables.has("sbix") ? appleStrikes(tables) : strikes)
    .filter(({ ppem }) => ppem > 0)
    .sort((a, b) => a.ppem - b.ppem);
}
