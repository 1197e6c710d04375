// Section 10 of the FITS standard: a compressed image is a table with a row for each tile, which points into a heap.

import { checkRowCount, concatBytes, crc32, inflate, readAt, show, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";
import { missingPixels } from "../shared/small-format.ts";
import type { Header } from "./header.ts";

/** Takes the big-endian samples of a part of a row. */
export type PutRow = (samples: Uint8Array, x: number, y: number, count: number) => void;

const [HAS_CHECK, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
const TRAILER_BYTES = 8;

/** One member of a gzip file (RFC 1952), which must hold one of the given lengths. */
function gunzip(member: Uint8Array, lengths: readonly number[]): Uint8Array {
  const end = member.length - TRAILER_BYTES;
  if (end >= 10 && member[0] === 0x1f && member[1] === 0x8b) {
    const [view, flags] = [viewOf(member), member[3]];
    let at = 10 + (flags & HAS_EXTRA ? 2 + view.getUint16(10, true) : 0);
    for (const flag of [HAS_NAME, HAS_COMMENT]) if (flags & flag) at = member.indexOf(0, at) + 1;
    const length = view.getUint32(end + 4, true);
    // The inflater wants zlib's two bytes in front.
    const stream = concatBytes([[0x78, 0x9c], member.subarray(at + (flags & HAS_CHECK), end)]);
    const data = lengths.includes(length) ? inflate(stream, length) : null;
    if (data?.length === length && crc32(data) >>> 0 === view.getUint32(end, true)) return data;
  }
  throw new OSError("the FITS file is damaged: a tile is not sound gzip data of its size");
}

/** Some writers widen small integers to 32 bits. */
function keepLowBytes(data: Uint8Array, sampleBytes: number): void {
  for (let from = 4 - sampleBytes, to = 0; from < data.length; from += 4)
    for (let i = 0; i < sampleBytes; i++) data[to++] = data[from + i];
}

/** Throws for a table that `readGzipTiles` does not know. */
export function checkCompression(header: Header): void {
  const method = header.text("ZCMPTYPE");
  const columns = Array.from({ length: header.count("TFIELDS", 1, 999) }, (_, i) =>
    header.text(`TTYPE${i + 1}`),
  );
  const isQuantised = header.number("ZBITPIX") < 0 && (columns.includes("ZSCALE") || header.text("ZSCALE"));
  if (method === "GZIP_1" && columns[0] === "COMPRESSED_DATA" && !isQuantised) return;
  const kind = `${isQuantised ? "quantised and " : ""}compressed as ${show(method ?? null)}`;
  throw new OSError(
    `the FITS image is ${kind}, and only lossless GZIP_1 is read; expand it with funpack first`,
  );
}

export function readGzipTiles(
  fp: BinaryReader,
  header: Header,
  [width, height]: readonly number[],
  put: PutRow,
): void {
  const sampleBytes = Math.abs(header.number("ZBITPIX")) / 8;
  const [tileWidth, tileHeight] = [header.count("ZTILE1", width) || width, header.count("ZTILE2", 1) || 1];
  const depth = header
    .axes("Z")
    .reduce((all, side, i) => (i < 2 ? 1 : all * Math.min(side, header.count(`ZTILE${i + 1}`, 1))), 1);
  if (depth !== 1)
    throw new OSError("the FITS image has tiles that span planes; expand it with funpack first");
  checkRowCount(Math.ceil(width / tileWidth) * height, "FITS");
  const [rowBytes, rows] = [header.count("NAXIS1"), header.count("NAXIS2")];
  const heap = readAt(fp, header.dataOffset + header.count("THEAP", rowBytes * rows), header.count("PCOUNT"));
  // A pointer is a length and an offset, of 32 bits each or, as type Q, of 64.
  const fieldBytes = header.text("TFORM1")?.includes("Q") ? 8 : 4;
  const table = viewOf(readAt(fp, header.dataOffset, rowBytes * rows));
  for (let top = 0, at = 0, used = 0; top < height; top += tileHeight) {
    for (let left = 0; left < width; left += tileWidth, at += rowBytes) {
      if (at + 2 * fieldBytes > table.byteLength) throw missingPixels("FITS");
      const [length, offset] = [1, 2].map((field) => table.getUint32(at + field * fieldBytes - 4));
      // Tiles that share their bytes could make a small file cost any time.
      if (Math.max(offset + length, (used += length)) > heap.length) throw missingPixels("FITS");
      const [columns, lines] = [Math.min(tileWidth, width - left), Math.min(tileHeight, height - top)];
      const [count, step] = [columns * lines, columns * sampleBytes];
      const data = gunzip(
        heap.subarray(offset, offset + length),
        [sampleBytes, Math.max(4, sampleBytes)].map((size) => size * count),
      );
      if (data.length > count * sampleBytes) keepLowBytes(data, sampleBytes);
      for (let y = 0; y < lines; y++) put(data.subarray(y * step, (y + 1) * step), left, top + y, columns);
    }
  }
}
