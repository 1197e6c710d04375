// The WOFF2 container: https://www.w3.org/TR/WOFF2/. All tables are in one Brotli stream.
import { concatBytes, host } from "@pillow-ts/core";
import { loadBrotli } from "../../lazy/dependencies.cjs";
import { FontDamage } from "../guard.ts";
import { Reader } from "./reader.ts";
import { checkUnpackedSize, type Directory } from "./tables.ts";
import { readShortNumber } from "./woff2-glyf.ts";

/** The tags that have a number. */
const KNOWN_TAGS =
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS" +
  "GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop" +
  "trakZapfSilfGlatGlocFeatSill";
const TAG_FOLLOWS = 63;
/** The code of Node's error for output past the limit. */
const TOO_LARGE = "ERR_BUFFER_TOO_LARGE";

function readBase128(data: Reader): number {
  for (let i = 0, value = 0; i < 5; i++) {
    const byte = data.u8();
    value = value * 128 + (byte & 127);
    if (byte < 128) return value;
  }
  throw new FontDamage("the length of a table has more than five bytes");
}

function readEntry(data: Reader): { tag: string; length: number; isRearranged: boolean } {
  const flags = data.u8();
  const [number, transform] = [flags & 63, flags >> 6];
  const tag = number === TAG_FOLLOWS ? data.tag() : KNOWN_TAGS.slice(4 * number, 4 * number + 4);
  const isRearranged = tag === "glyf" || tag === "loca" ? transform === 0 : transform !== 0;
  const plainLength = readBase128(data);
  return { tag, isRearranged, length: isRearranged ? readBase128(data) : plainLength };
}

/** For runtimes without a decoder. It takes ten times as long as Node's. */
function unpackInJavaScript(packed: Uint8Array, maxBytes: number): Uint8Array {
  const { BrotliDecompress, BrotliInput } = loadBrotli();
  const parts: Uint8Array[] = [];
  let room = maxBytes;
  const write = (window: Uint8Array, count: number): void => {
    if ((room -= count) < 0) throw Object.assign(new RangeError(), { code: TOO_LARGE });
    parts.push(window.slice(0, count));
  };
  BrotliDecompress(new BrotliInput(packed), { buffer: { length: Infinity }, write });
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}

/** Memory grows with the output, which stops at `size`. */
function unpackStream(packed: Uint8Array, size: number): Uint8Array {
  // A decoder that does not load is not the font's fault.
  if (!host.unpackBrotli) loadBrotli();
  try {
    const { buffer, byteOffset, length } = (host.unpackBrotli ?? unpackInJavaScript)(packed, size);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    const isTooLarge = (cause as { code?: string }).code === TOO_LARGE;
    throw new FontDamage(
      isTooLarge
        ? `it unpacks to more than the ${size} bytes that it states`
        : "its Brotli stream is damaged",
      { cause },
    );
  }
}

/** Which of the file's tables each font has. */
function readMembers(data: Reader): number[][] {
  return data.list(readShortNumber(data.skip(4)), () => {
    const count = readShortNumber(data);
    return data.skip(4).list(count, () => readShortNumber(data));
  });
}

export function unpackWoff2(file: Uint8Array): (() => Directory)[] {
  const data = new Reader(file, 4);
  const [flavor, count, packedLength] = [data.tag(), data.skip(4).u16(), data.skip(6).u32()];
  let size = 0;
  const entries = data
    .seek(48)
    .list(count, () => readEntry(data))
    .map((entry) => ({ ...entry, end: (size += entry.length) }));
  checkUnpackedSize(size);
  const fonts = flavor === "ttcf" ? readMembers(data) : [[...entries.keys()]];
  const stream = unpackStream(file.subarray(data.at, data.at + packedLength), size);

  const tables = entries.map(
    ({ tag, length, end, isRearranged }) =>
      [tag, { length, isRearranged, unpack: () => stream.subarray(end - length, end) }] as const,
  );
  return fonts.map((members) => () => new Map(members.filter((i) => i < count).map((i) => tables[i])));
}
