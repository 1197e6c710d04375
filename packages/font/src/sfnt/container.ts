// Finds the tables of a font in a plain file, a collection, a WOFF file or a Macintosh resource fork.
import { decodeLatin1 } from "@pillow-ts/core";
import { inflate } from "@pillow-ts/kernels";
import { FontDamage } from "../guard.ts";
import { Reader } from "./reader.ts";
import { checkUnpackedSize, type Directory } from "./tables.ts";
import { unpackWoff2 } from "./woff2.ts";

const PLAIN_SIGNATURES = ["\0\x01\0\0", "\0\x02\0\0", "OTTO", "true"];
/** Where the data of a resource fork starts, which is all the signature that it has. */
const RESOURCE_FORK = "\0\0\x01\0";

/** A file in memory, or one on disk of which only parts are read. */
export interface FontBytes {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

/** The fonts of a file. Each is read when it is called. */
export type Container = readonly (() => Directory)[];

const readPart = (file: FontBytes, start: number, length: number): Reader =>
  new Reader(file.subarray(start, start + length));

/** The last table's length may count padding that the file lacks. */
const endsBefore = (file: FontBytes, end: number): boolean => file.length + 3 < end;

function plainDirectory(file: FontBytes, start = 0): Directory {
  const count = readPart(file, start + 4, 2).u16();
  const data = readPart(file, start + 12, 16 * count);
  return new Map(
    data.list(count, () => {
      const tag = data.tag();
      const offset = data.skip(4).u32();
      const length = data.u32();
      const unpack = (): Uint8Array => file.subarray(offset, offset + length);
      return [tag, { length, unpack, isCutShort: endsBefore(file, offset + length) }];
    }),
  );
}

function woffDirectory(file: FontBytes): Directory {
  const count = readPart(file, 12, 2).u16();
  const data = readPart(file, 44, 20 * count);
  const entries = data.list(count, (i) => {
    const tag = data.seek(20 * i).tag();
    const [offset, packedLength, length] = [data.u32(), data.u32(), data.u32()];
    const unpack = (): Uint8Array => {
      const packed = file.subarray(offset, offset + Math.min(packedLength, length));
      return packedLength < length ? inflate(packed, length) : packed;
    };
    return [tag, { length, unpack, isCutShort: endsBefore(file, offset + packedLength) }] as const;
  });
  checkUnpackedSize(entries.reduce((sum, [, { length }]) => sum + length, 0));
  return new Map(entries);
}

function collectionFonts(file: FontBytes): Container {
  const count = readPart(file, 8, 4).u32();
  const data = readPart(file, 12, 4 * count);
  return data.list(count, () => data.u32()).map((start) => () => plainDirectory(file, start));
}

/** The "sfnt" resources of a .dfont file. */
function resourceFonts(file: Uint8Array): Container {
  const data = new Reader(file);
  const [contents, map] = [data.u32(), data.u32()];
  const typeList = map + data.seek(map + 24).u16();
  const fonts = data
    .list(data.seek(typeList).u16() + 1, () => ({ tag: data.tag(), last: data.u16(), at: data.u16() }))
    .find(({ tag }) => tag === "sfnt");
  if (!fonts) return [];
  return data
    .list(fonts.last + 1, (i) => data.seek(typeList + fonts.at + 12 * i + 5).unsigned(3))
    .map((offset) => () => plainDirectory(file.subarray(contents + offset + 4)));
}

export function readContainer(file: FontBytes): Container {
  const signature = decodeLatin1(file.subarray(0, 4));
  if (PLAIN_SIGNATURES.includes(signature)) return [() => plainDirectory(file)];
  if (signature === "ttcf") return collectionFonts(file);
  if (signature === "wOFF") return [() => woffDirectory(file)];
  if (signature === "wOF2") return unpackWoff2(file.subarray(0, file.length));
  if (signature === RESOURCE_FORK) return resourceFonts(file.subarray(0, file.length));
  throw new FontDamage("it is not a TrueType, OpenType, WOFF or WOFF2 file");
}
