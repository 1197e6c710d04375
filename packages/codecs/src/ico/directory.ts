// The directory that starts an icon or a cursor, from John Hornick's "Icons" (Microsoft, 1995).

import { chargeParts, viewOf } from "@pillow-ts/core/plugin";
import type { BinaryReader } from "@pillow-ts/core/public";

export const HEADER_BYTES = 6;
export const ENTRY_BYTES = 16;
/** The longest side that an entry can state. It is written as 0. */
export const LONGEST_SIDE = 256;

/** What it takes to read, sort and keep an entry, in pixels. */
const ENTRY_COST = 256;

/** What the directory says about one picture. */
export interface IconHeader {
  /** The pixels in a row. */
  width: number;
  /** The number of rows. */
  height: number;
  /** The colours of its palette, or 0. */
  nb_color: number;
  /** A byte without a meaning. */
  reserved: number;
  /** In a cursor, the x of the hot spot. */
  planes: number;
  /** The bits of a pixel. In a cursor, the y of the hot spot. */
  bpp: number;
  /** Its length in bytes. */
  size: number;
  /** Where it starts in the file. */
  offset: number;
  /** The width and the height. */
  dim: [width: number, height: number];
  /** The number of pixels. */
  square: number;
  /** `bpp`, or else the bits that the palette needs, or else 256. */
  color_depth: number;
}

function readEntry(fp: BinaryReader): IconHeader {
  const view = viewOf(fp.read(ENTRY_BYTES));
  const [width, height] = [view.getUint8(0) || LONGEST_SIDE, view.getUint8(1) || LONGEST_SIDE];
  const [nb_color, bpp] = [view.getUint8(2), view.getUint16(6, true)];
  return {
    width,
    height,
    nb_color,
    reserved: view.getUint8(3),
    planes: view.getUint16(4, true),
    bpp,
    size: view.getUint32(8, true),
    offset: view.getUint32(12, true),
    dim: [width, height],
    square: width * height,
    color_depth: bpp || Math.ceil(Math.log2(nb_color || 1)) || 256,
  };
}

/** `type` is 1 for an icon, and 2 for a cursor. */
export function readDirectory(fp: BinaryReader, type: number): IconHeader[] {
  const header = viewOf(fp.read(HEADER_BYTES));
  if (header.byteLength < HEADER_BYTES || header.getUint32(0, true) !== type << 16)
    throw new SyntaxError("it does not start with a directory of pictures");
  if (header.getUint16(4) === 0) throw new TypeError("its directory lists no pictures");
  const count = header.getUint16(4, true);
  chargeParts(count, "pictures in its directory", ENTRY_COST);
  return Array.from({ length: count }, () => readEntry(fp));
}
