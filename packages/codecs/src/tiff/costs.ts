// What a TIFF is charged for, beyond the size that a page shows. Costs are in pixels.
//
// Tiles hang over the edges of small honest pages many times over. So the overhang counts among the parts, for
// which a small limit leaves room, and not among the pixels.

import {
  chargeParts,
  chargePixels,
  decodingPicture,
  type ImageFileDirectory_v2,
  sizeOfFile,
} from "@pillow-ts/core/plugin";
import type { BinaryReader } from "@pillow-ts/core/public";
import type { BlockGrid } from "./blocks.ts";
import type { Compression } from "./compressions.ts";
import type { Page } from "./page.ts";

/** RGBA in 64-bit floats. A pixel with more has bands that are unpacked only to be skipped. */
const WIDEST_PIXEL_BYTES = 32;
const ROW_COST = 8;
/** That of a strip or tile, however small, unless its compression states another. */
const BLOCK_COST = 256;
/** A compressed byte at its worst, which is where it belongs to headers and tables and makes no pixel. */
const PACKED_BYTE_COST = 8;
const TAG_BYTE_COST = 1 / 2;
const TAG_COST = 64;
const TAG_ITEM_COST = 8;
/** The directories that a page points to are read, and then written as `info.exif`. */
const EXIF_BYTE_COST = 16;

const bytesPerPixel = ({ planes, samples, bitsPerSample }: Page): number =>
  (planes * samples * bitsPerSample) / 8;

export function chargePage(page: Page, grid: BlockGrid, compression: Compression | null): void {
  const { width, height, planes, samples } = page;
  const bytes = bytesPerPixel(page);
  if (bytes > WIDEST_PIXEL_BYTES)
    chargePixels(
      Math.ceil((width * height * bytes) / WIDEST_PIXEL_BYTES),
      `this TIFF page of ${planes * samples} bands`,
    );
  const across = Math.ceil(width / grid.width);
  const rows = compression?.expandsWhole ? grid.height * Math.ceil(height / grid.height) : height;
  const overhang = across * grid.width * rows - width * height;
  chargeParts(overhang, "pixels of tiles beyond the page", Math.max(1, bytes));
  chargeParts(across * height, "rows of strips or tiles", ROW_COST);
  chargeParts(planes * grid.count, "strips or tiles", compression?.blockCost ?? BLOCK_COST);
}

/**
 * Returns the function that counts the compressed bytes of a page. Blocks and pages can all point to the same bytes,
 * so they are free only as far as both the file and the page's pixels account for them.
 */
export function packedBytesMeter(page: Page, fp: BinaryReader): (count: number) => void {
  let free = 2 * Math.min(sizeOfFile(fp), Math.ceil(page.width * page.height * bytesPerPixel(page)));
  return (count) => {
    if (count > free) chargeRereading(count - free);
    free = Math.max(0, free - count);
  };
}

export function chargeRereading(bytes: number): void {
  chargeParts(bytes, "more bytes of strips or tiles than its pixels need", PACKED_BYTE_COST);
}

/** Decodes a block that is a picture by itself. That states its own size, however little of it the page shows. */
export function decodingBlock<Result>(shown: number, stated: number, decode: () => Result): Result {
  chargeParts(Math.max(0, stated - shown), "pixels of a strip or tile that the page does not show", 1);
  return decodingPicture(Math.min(shown, stated), "a strip or tile", decode);
}

function chargingForTags(fp: BinaryReader, byteCost: number): BinaryReader {
  return {
    seek: (offset, whence) => fp.seek(offset, whence),
    tell: () => fp.tell(),
    read(count) {
      const bytes = fp.read(count);
      chargeParts(bytes.length, "more bytes of tags", byteCost);
      return bytes;
    },
  };
}

/** Reads the tags of a later page. Pages can all point to the same long values. */
export function loadTags(
  tags: ImageFileDirectory_v2,
  fp: BinaryReader,
  offset: number,
): ImageFileDirectory_v2 {
  const { entries, items } = tags.loadAt(chargingForTags(fp, TAG_BYTE_COST), offset, true).found;
  chargeParts(entries, "more tags", TAG_COST);
  chargeParts(items, "more values of tags", TAG_ITEM_COST);
  return tags;
}

/** The file, for reading the EXIF directories of later pages, which they can share as well. */
export const chargingForExif = (fp: BinaryReader): BinaryReader => chargingForTags(fp, EXIF_BYTE_COST);
