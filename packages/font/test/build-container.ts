// Wraps the fonts of build-font.ts in other kinds of file.
import { brotliCompressSync, constants, deflateSync } from "node:zlib";
import { ascii, type Bytes, longs, offsetsOf, words } from "./build-font.ts";

const zeros = (count: number): Bytes => new Array<number>(count).fill(0);

function tablesOf(font: Uint8Array): { tag: Bytes; bytes: Buffer }[] {
  const file = Buffer.from(font);
  return Array.from({ length: file.readUInt16BE(4) }, (_, i) => {
    const [offset, length] = [file.readUInt32BE(20 + 16 * i), file.readUInt32BE(24 + 16 * i)];
    return {
      tag: [...file.subarray(12 + 16 * i, 16 + 16 * i)],
      bytes: file.subarray(offset, offset + length),
    };
  });
}

/** `surplus` zeros are packed after each table, and not stated. A table that does not shrink is stored. */
export function woff(font: Uint8Array, surplus = 0): Uint8Array {
  const tables = tablesOf(font);
  const packed = tables.map(({ bytes }) => {
    const stream = deflateSync(Buffer.concat([bytes, Buffer.alloc(surplus)]));
    return [...(stream.length < bytes.length ? stream : bytes)];
  });
  const offsets = offsetsOf(packed, 44 + 20 * tables.length);
  return Uint8Array.from([
    ...[...ascii("wOFF"), ...longs(0x10000, 0), ...words(tables.length), ...zeros(30)],
    ...tables.flatMap(({ tag, bytes }, i) => [
      ...tag,
      ...longs(offsets[i], packed[i].length, bytes.length, 0),
    ]),
    ...packed.flat(),
  ]);
}

/** `surplus` zeros are packed after the tables, and not stated. A collection has the font twice. */
export function woff2(font: Uint8Array, { surplus = 0, isCollection = false } = {}): Uint8Array {
  const tables = tablesOf(font);
  const stream = brotliCompressSync(
    Buffer.concat([...tables.map(({ bytes }) => bytes), Buffer.alloc(surplus)]),
    {
      params: { [constants.BROTLI_PARAM_QUALITY]: 2 },
    },
  );
  const member = [tables.length, ...longs(0x10000), ...tables.keys()];
  return Uint8Array.from([
    ...[...ascii("wOF2"), ...(isCollection ? ascii("ttcf") : longs(0x10000)), ...longs(0)],
    ...[...words(tables.length, 0), ...longs(0, stream.length), ...zeros(24)],
    ...tables.flatMap(({ tag, bytes: { length } }) => [
      /glyf|loca/.test(String.fromCharCode(...tag)) ? 255 : 63,
      ...tag,
      ...(length > 127 ? [128 | (length >> 7), length & 127] : [length]),
    ]),
    ...(isCollection ? [...longs(0x10000), 2, ...member, ...member] : []),
    ...stream,
  ]);
}

/** A .dfont file. */
export function resourceFork(font: Uint8Array): Uint8Array {
  const map = [...zeros(24), ...words(28, 50, 0), ...ascii("sfnt"), ...words(0, 10, 128, -1), ...longs(0, 0)];
  const header = longs(256, 260 + font.length, 4 + font.length, map.length);
  return Uint8Array.from([...header, ...zeros(240), ...longs(font.length), ...font, ...map]);
}
