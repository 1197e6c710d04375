// The section "Layer and Mask Information" of Adobe's Photoshop File Formats Specification.

import { decodeLatin1 } from "@pillow-ts/core/plugin";
import { type Box, ImageMode, type Mode } from "@pillow-ts/core/public";
import type { Picture } from "./channels.ts";
import type { Cursor } from "./cursor.ts";

/** What the header says about all pictures of the document. */
export interface Document extends Pick<Picture, "depth" | "isLarge"> {
  /** The mode of the colour channels alone. */
  mode: Mode;
}

export interface Layer {
  /** The short name, with one character for each byte. */
  name: string;
  fullName: string;
  /** Null if its channels do not make up a picture. */
  mode: Mode | null;
  channelCount: number;
  opacity: number;
  visible: boolean;
  blendMode: string;
  picture: Picture;
}

const TRANSPARENCY = -1;
const HIDDEN = 2;
const MAX_CHANNELS = 56;
/** The blocks whose length takes eight bytes in a large document. */
const LONG_BLOCKS = /^(LMsk|Lr16|Lr32|Layr|Mt16|Mt32|Mtrn|Alph|FMsk|lnk2|FEid|FXid|PxSD)$/;

/** Looks through tagged blocks, each padded to a multiple of `alignment`. */
function findBlock(cursor: Cursor, wanted: string, isLarge: boolean, alignment: number): Cursor | null {
  while (cursor.left >= 16 && /^8B(IM|64)$/.test(cursor.text(4))) {
    const key = cursor.text(4);
    const length = cursor.unsigned(isLarge && LONG_BLOCKS.test(key) ? 8 : 4);
    if (length > cursor.left) break;
    if (key === wanted) return cursor.section(length);
    cursor.position += Math.ceil(length / alignment) * alignment;
  }
  return null;
}

/** The mode of a layer, and the ids of its bands. Masks, whose ids are below -1, are not applied. */
function bandsOf(ids: readonly number[], { mode, depth }: Document): [Mode, ids: number[]] | null {
  const colors = ImageMode.getmode(mode).bands.map((_, id) => id);
  if (!colors.every((id) => ids.includes(id)) || ids.some((id) => id >= colors.length)) return null;
  const canBeClear = mode === "RGB" || ((mode === "L" || mode === "I;16") && depth >= 8);
  if (!canBeClear || !ids.includes(TRANSPARENCY)) return [mode, colors];
  return [mode === "RGB" ? "RGBA" : "LA", [...colors, TRANSPARENCY]];
}

/** Reads a record. The result finishes the layer once the place of its channels is known. */
function readRecord(cursor: Cursor, document: Document): (data: Cursor) => Layer {
  const { depth, isLarge } = document;
  const [top, left, bottom, right] = [0, 1, 2, 3].map(() => cursor.signed(4));
  const box: Box = [left, top, right, bottom];
  const channelCount = cursor.unsigned(2);
  const list = cursor.section(channelCount * (isLarge ? 10 : 6));
  const channels = Array.from({ length: Math.min(channelCount, MAX_CHANNELS) }, () => ({
    id: list.signed(2),
    length: list.unsigned(isLarge ? 8 : 4),
  }));
  const blendMode = cursor.text(8).slice(4).trim();
  const [opacity, , flags] = cursor.bytes(4);
  const extra = cursor.counted();
  let [name, fullName] = ["", ""];
  if (extra.left > 0) {
    // The mask's record and the blending ranges come first.
    extra.counted();
    extra.counted();
    name = fullName = decodeLatin1(extra.name(4));
    const unicode = findBlock(extra, "luni", isLarge, 1);
    if (unicode) fullName = decodeUtf16(unicode.bytes(2 * unicode.unsigned(4)));
  }

  const ids = channels.map(({ id }) => id);
  const [mode, bands] = bandsOf(ids, document) ?? [null, []];
  return (data) => {
    const all = channels.map(({ length }) => ({
      offset: (data.position += length) - length,
      length,
      stored: 1,
      used: 1,
    }));
    const picture = { box, depth, isLarge, groups: bands.map((id) => all[ids.indexOf(id)]) };
    return { name, fullName, mode, channelCount, opacity, visible: !(flags & HIDDEN), blendMode, picture };
  };
}

function decodeUtf16(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 2) text += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return text.replace(/\0$/, "");
}

/** From the bottom one up. */
export function readLayers(section: Cursor, document: Document): Layer[] {
  if (section.left === 0) return [];
  let list: Cursor | null = section.counted(document.isLarge ? 8 : 4);
  if (list.left === 0 && document.depth === 16 && section.left >= 4) {
    // Layers of 16 bits are in a block after the global mask.
    section.counted();
    list = findBlock(section, "Lr16", document.isLarge, 4);
  }
  if (!list || list.left === 0) return [];
  // A negative count says that the merged picture has transparency.
  const records = Array.from({ length: Math.abs(list.signed(2)) }, () => readRecord(list, document));
  return records.map((finish) => finish(list));
}
