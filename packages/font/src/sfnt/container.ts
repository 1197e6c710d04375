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

/** The fonts of a file. Each is read when it is called. */
export type Container = readonly (() => Directory)[];

function plainDirectory(file: Uint8Array, start = 0): Directory {
  const data = new Reader(file, start + 4);
  return new Map(
    data.list(data.u16(), (i) => {
      const tag = data.seek(start + 12 + 16 * i).tag();
      const [offset, length] = [data.skip(4).u32(), data.u32()];
      return [tag, { length, unpack: () => file.subarray(offset, offset + length) }];
    }),
  );
}

function woffDirectory(file: Uint8Array): Directory {
  const data = new Reader(file, 12);
  const entries = data.list(data.u16(), (i) => {
    const tag = data.seek(44 + 20 * i).tag();
    const [offset, packedLength, length] = [data.u32(), data.u32(), data.u32()];
    const packed = file.subarray(offset, offset + packedLength);
    const unpack = (): Uint8Array =>
      packedLength < length ? inflate(packed, length) : packed.subarray(0, length);
    return [tag, { length, unpack }] as const;
  });
  checkUnpackedSize(entries.reduce((sum, [, { length }]) => sum + length, 0));
  return new Map(entries);
}

function collectionFonts(file: Uint8Array): Container {
  const data = new Reader(file, 8);
  return data.list(data.u32(), () => data.u32()).map((start) => () => plainDirectory(file, start));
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

export function readContainer(file: Uint8Array): Container {
  const signature = decodeLatin1(file.subarray(0, 4));
  if (PLAIN_SIGNATURES.includes(signature)) return [() => plainDirectory(file)];
  if (signature === "ttcf") return collectionFonts(file);
  if (signature === "wOFF") return [() => woffDirectory(file)];
  if (signature === "wOF2") return unpackWoff2(file);
  if (signature === RESOURCE_FORK) return resourceFonts(file);
  throw new FontDamage("it is not a TrueType, OpenType, WOFF or WOFF2 file");
}
