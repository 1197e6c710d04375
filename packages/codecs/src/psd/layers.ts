// The section "Layer and Mask Information" of Adobe's Photoshop File Formats Specification.

import { chargeParts, decodeLatin1 } from "@pillow-ts/core/plugin";
import { type Box, ImageMode, type Mode } from "@pillow-ts/core/public";
import type { Picture } from "./channels.ts";
import type { Cursor } from "./cursor.ts";

/** What the header says about all pictures of the document. */
export interface Document extends Pick<Picture, "depth" | "isLarge"> {
  /** The mode of the colour channels alone. */
  mode: Mode;
}

/** A group is a record above its layers, and another that ends it below them. */
export const Section = { LAYER: 0, GROUP: 1, GROUP_END: 3 } as const;

interface Mask {
  picture: Picture;
  /** Its level beyond its box. */
  outside: number;
  isSoftened: boolean;
}

export interface Layer {
  /** The short name, with one character for each byte. */
  name: string;
  fullName: string;
  /** Null if its channels do not make up a picture. */
  mode: Mode | null;
  channelCount: number;
  opacity: number;
  fillOpacity: number;
  visible: boolean;
  blendMode: string;
  /** Whether it shows only where the layer below does. */
  isClipped: boolean;
  /** Whether it blends only some tones or channels, or knocks out what is below. */
  hasBlendingOptions: boolean;
  section: number;
  blockKeys: string[];
  /** The bands of `mode`. */
  picture: Picture;
  /** The colours without the transparency, and that by itself. */
  colors: Picture;
  alpha: Picture | null;
  /** Null also if it is turned off. */
  mask: Mask | null;
}

/** The records of the layers, yet to be read. */
export interface LayerList {
  count: number;
  records: Cursor;
  /** Whether the first spare channel of the merged picture is its transparency. */
  isClear: boolean;
}

const TRANSPARENCY = -1;
const USER_MASK = -2;
/** A bit of the flags of a layer, and of those of a mask. */
const HIDDEN = 2;
const HAS_PARAMETERS = 0x10;
const MAX_CHANNELS = 56;
/** What it takes to read and keep the record of a layer, in pixels. */
const RECORD_COST = 4096;
/** The blocks whose length takes eight bytes in a large document. */
const LONG_BLOCKS = /^(LMsk|Lr16|Lr32|Layr|Mt16|Mt32|Mtrn|Alph|FMsk|lnk2|FEid|FXid|PxSD)$/;

/** The tagged blocks by their keys. Each is padded to a multiple of `alignment`. */
function readBlocks(cursor: Cursor, isLarge: boolean, alignment: number): Map<string, Cursor> {
  const blocks = new Map<string, Cursor>();
  while (cursor.left >= 12 && /^8B(IM|64)$/.test(cursor.text(4))) {
    const key = cursor.text(4);
    const size = isLarge && LONG_BLOCKS.test(key) ? 8 : 4;
    const length = size > cursor.left ? Infinity : cursor.unsigned(size);
    if (length > cursor.left) break;
    blocks.set(key, cursor.section(length));
    cursor.position += -length & (alignment - 1);
  }
  return blocks;
}

function readBox(cursor: Cursor): Box {
  const [top, left, bottom, right] = [0, 1, 2, 3].map(() => cursor.signed(4));
  return [left, top, right, bottom];
}

/** The mode of a layer, and the ids of its bands. Masks, whose ids are below -1, are not applied. */
function bandsOf(ids: readonly number[], { mode, depth }: Document): [Mode, ids: number[]] | null {
  const colors = ImageMode.getmode(mode).bands.map((_, id) => id);
  if (!colors.every((id) => ids.includes(id)) || ids.some((id) => id >= colors.length)) return null;
  const canBeClear = mode === "RGB" || ((mode === "L" || mode === "I;16") && depth >= 8);
  if (!canBeClear || !ids.includes(TRANSPARENCY)) return [mode, colors];
  return [mode === "RGB" ? "RGBA" : "LA", [...colors, TRANSPARENCY]];
}

type Extras = Pick<
  Layer,
  "name" | "fullName" | "fillOpacity" | "hasBlendingOptions" | "section" | "blockKeys"
> & {
  mask: { box: Box; outside: number; flags: number } | null;
};

/** What follows the fixed fields of a record. Some programs leave it out. */
function readExtras(extra: Cursor, isLarge: boolean): Extras {
  const next = (): Cursor => (extra.left > 0 ? extra.counted() : extra);
  const mask = next();
  const ranges = next();
  const name = extra.left > 0 ? decodeLatin1(extra.name(4)) : "";
  const blocks = readBlocks(extra, isLarge, 1);
  const numberIn = (key: string, size: number): number | undefined => {
    const block = blocks.get(key);
    return block && block.left >= size ? block.unsigned(size) : undefined;
  };
  const unicode = blocks.get("luni");
  const section = numberIn("lsct", 4) ?? numberIn("lsdk", 4) ?? Section.LAYER;
  // A range that takes every tone runs from 0, 0 to 255, 255.
  const takesAllTones = ranges.bytes(ranges.left).every((level, i) => level === (i & 2 ? 255 : 0));
  return {
    name,
    fullName: unicode ? decodeUtf16(unicode.bytes(2 * unicode.unsigned(4))) : name,
    fillOpacity: numberIn("iOpa", 1) ?? 255,
    hasBlendingOptions: !takesAllTones || Boolean(numberIn("knko", 1)) || numberIn("brst", 4) !== undefined,
    // A group may be open or closed.
    section: section === Section.LAYER || section === Section.GROUP_END ? section : Section.GROUP,
    blockKeys: [...blocks.keys()],
    mask: mask.left < 18 ? null : { box: readBox(mask), outside: mask.unsigned(1), flags: mask.unsigned(1) },
  };
}

/** Reads a record. The result finishes the layer once the place of its channels is known. */
function readRecord(cursor: Cursor, document: Document): (data: Cursor) => Layer {
  const { depth, isLarge } = document;
  const box = readBox(cursor);
  const channelCount = cursor.unsigned(2);
  const list = cursor.section(channelCount * (isLarge ? 10 : 6));
  const channels = Array.from({ length: Math.min(channelCount, MAX_CHANNELS) }, () => ({
    id: list.signed(2),
    length: list.unsigned(isLarge ? 8 : 4),
  }));
  const blendMode = cursor.text(8).slice(4).trim();
  const [opacity, clipping, flags] = cursor.bytes(4);
  const { mask, ...extras } = readExtras(cursor.counted(), isLarge);

  const ids = channels.map(({ id }) => id);
  const [mode, bands] = bandsOf(ids, document) ?? [null, []];
  return (data) => {
    const all = channels.map(({ length }) => ({
      offset: (data.position += length) - length,
      length,
      stored: 1,
      first: 0,
      used: 1,
    }));
    const pictureOf = (wanted: number[], place = box): Picture => ({
      box: place,
      depth,
      isLarge,
      groups: wanted.map((id) => all[ids.indexOf(id)]),
    });
    const hasMask = mask && ids.includes(USER_MASK) && !(mask.flags & HIDDEN);
    return {
      ...extras,
      mode,
      channelCount,
      opacity,
      visible: !(flags & HIDDEN),
      blendMode,
      isClipped: clipping !== 0,
      picture: pictureOf(bands),
      colors: pictureOf(bands.filter((id) => id !== TRANSPARENCY)),
      alpha: ids.includes(TRANSPARENCY) ? pictureOf([TRANSPARENCY]) : null,
      mask: hasMask
        ? {
            picture: pictureOf([USER_MASK], mask.box),
            outside: mask.outside,
            isSoftened: (mask.flags & HAS_PARAMETERS) !== 0,
          }
        : null,
    };
  };
}

function decodeUtf16(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 2) text += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return text.replace(/\0$/, "");
}

export function findLayers(section: Cursor, { isLarge }: Document): LayerList {
  let records = section.left > 0 ? section.counted(isLarge ? 8 : 4) : section;
  let isClear = false;
  if (records.left === 0 && section.left >= 4) {
    // Layers of 16 or 32 bits are in a block after the global mask.
    section.counted();
    const blocks = readBlocks(section, isLarge, 4);
    records = blocks.get("Lr16") ?? blocks.get("Lr32") ?? blocks.get("Layr") ?? records;
    isClear = ["Mtrn", "Mt16", "Mt32"].some((key) => blocks.has(key));
  }
  const count = records.left > 0 ? records.signed(2) : 0;
  return { count: Math.abs(count), records, isClear: isClear || count < 0 };
}

/** From the bottom one up. */
export function readLayers({ count, records }: LayerList, document: Document): Layer[] {
  chargeParts(count, "layers", RECORD_COST);
  const cursor = records.copy();
  return Array.from({ length: count }, () => readRecord(cursor, document)).map((finish) => finish(cursor));
}
