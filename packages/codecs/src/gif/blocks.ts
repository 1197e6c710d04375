import { hasSignature, viewOf } from "@pillow-ts/core/plugin";
import type { BinaryReader, Box } from "@pillow-ts/core/public";
import {
  APPLICATION,
  COMMENT,
  EXTENSION,
  GRAPHIC_CONTROL,
  HAS_PALETTE,
  IMAGE,
  IS_INTERLACED,
  LOOP_APPLICATION,
  TRAILER,
} from "./constants.ts";

/** What the extensions before a frame say. */
interface Extensions {
  transparency?: number;
  duration?: number;
  /** A frame that gives none keeps that of the frame before. */
  disposal: number;
  comment?: Uint8Array;
  /** The name of the last application extension, and where its data starts. */
  extension?: [name: Uint8Array, offset: number];
  loop?: number;
}

/** All about a frame but its pixels. */
export interface FrameHeader extends Extensions {
  box: Box;
  interlaced: boolean;
  palette: Uint8Array | null;
  /** The size of an index in its LZW stream. */
  rootBits: number;
  /** Where the sub-blocks of that stream start. */
  offset: number;
}

const DESCRIPTOR_BYTES = 9;
const SKIP_WINDOW_BYTES = 16384;
/** The rest of a longer comment is dropped. */
const MAX_COMMENT_BYTES = 1 << 20;

export function readPalette(fp: BinaryReader, flags: number): Uint8Array | null {
  return flags & HAS_PALETTE ? fp.read(6 << (flags & 7)).slice() : null;
}

/** Null at the empty sub-block that ends a series, and at the end of the file. */
function readSubBlock(fp: BinaryReader): Uint8Array | null {
  const [length] = fp.read(1);
  return length ? fp.read(length) : null;
}

/** Returns the offset after the series of sub-blocks that starts at `offset`. */
export function skipSubBlocks(fp: BinaryReader, offset: number): number {
  for (let wanted = 512; ; wanted = SKIP_WINDOW_BYTES) {
    fp.seek(offset);
    const bytes = fp.read(wanted);
    let at = 0;
    while (at < bytes.length && bytes[at] > 0) at += bytes[at] + 1;
    if (at < bytes.length || bytes.length === 0) return offset + at + 1;
    offset += at;
  }
}

function readExtension(fp: BinaryReader, found: Extensions, comments: number[]): void {
  const [label] = fp.read(1);
  let block = readSubBlock(fp);
  if (label === COMMENT) {
    if (comments.length < MAX_COMMENT_BYTES) comments.push(10);
    for (; block; block = readSubBlock(fp)) if (comments.length < MAX_COMMENT_BYTES) comments.push(...block);
  } else if (label === GRAPHIC_CONTROL && block && block.length >= 4) {
    if (block[0] & 1) found.transparency = block[3];
    found.duration = 10 * viewOf(block).getUint16(1, true);
    found.disposal = (block[0] >> 2) & 7 || found.disposal;
  } else if (label === APPLICATION && block) {
    found.extension = [block.slice(), fp.tell()];
    if (hasSignature(block, LOOP_APPLICATION)) {
      block = readSubBlock(fp);
      if (block && block.length >= 3 && block[0] === 1) found.loop = viewOf(block).getUint16(1, true);
    }
  }
  while (block) block = readSubBlock(fp);
}

/** Reads from the current position to the pixels of the next frame, past any junk. Null if there is none. */
export function readFrameHeader(fp: BinaryReader, disposal: number): FrameHeader | null {
  const found: Extensions = { disposal };
  // Each comment, after a line feed.
  const comments: number[] = [];
  for (let [kind] = fp.read(1); kind !== IMAGE; [kind] = fp.read(1)) {
    if (kind === undefined || kind === TRAILER) return null;
    if (kind === EXTENSION) readExtension(fp, found, comments);
  }
  if (comments.length > 1) found.comment = Uint8Array.from(comments).subarray(1);

  const descriptor = fp.read(DESCRIPTOR_BYTES);
  if (descriptor.length < DESCRIPTOR_BYTES) return null;
  const [x, y, width, height] = [0, 2, 4, 6].map((at) => viewOf(descriptor).getUint16(at, true));
  const flags = descriptor[8];
  const palette = readPalette(fp, flags);
  const [rootBits] = fp.read(1);
  if (rootBits === undefined) return null;
  const box: Box = [x, y, x + width, y + height];
  return { ...found, box, interlaced: (flags & IS_INTERLACED) !== 0, palette, rootBits, offset: fp.tell() };
}
