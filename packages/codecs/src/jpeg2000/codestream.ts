// The marker segments of a JPEG 2000 codestream (ITU-T T.800, annex A).

import { readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Box, ValueError } from "@pillow-ts/core/public";
import { Fields } from "../isobmff/boxes.ts";
import { join, type Part, uints } from "../isobmff/write-boxes.ts";

export const Marker = {
  SOC: 0xff4f,
  SIZ: 0xff51,
  COD: 0xff52,
  COC: 0xff53,
  PLT: 0xff58,
  QCD: 0xff5c,
  POC: 0xff5f,
  COM: 0xff64,
  SOT: 0xff90,
  SOD: 0xff93,
  EOC: 0xffd9,
} as const;

/** These markers have no length and no contents, and readers pass over them. */
export const isBare = (marker: number): boolean => marker >= 0xff30 && marker <= 0xff3f;

/** SOC, and the marker of SIZ. */
export const CODESTREAM_START = "\xffO\xffQ";
/** Where the three bytes of the first component lie in a codestream. */
export const COMPONENTS_AT = 42;
/** In the byte that holds a component's depth. */
export const SIGNED = 0x80;
/** Where COD and COC have the number of wavelet levels. With up to 4 components, COC's index is one byte. */
export const LEVELS_AT: Record<number, number> = { [Marker.COD]: 5, [Marker.COC]: 2 };
export const MAX_LEVELS = 32;
/** The SOT segment, and SOD. */
export const TILE_HEAD_LENGTH = 14;

const MAX_SEGMENTS = 10_000;
const SHORTEST_SIZ = 36;

export interface Component {
  depth: number;
  /** It has one sample for so many columns and rows. */
  dx: number;
  dy: number;
}

export interface MainHeader {
  /** The picture's place on the reference grid. */
  area: Box;
  /** How many there are across and down. */
  tiles: [number, number];
  components: Component[];
  /** The first segment of each kind, by marker. */
  segments: Map<number, Uint8Array>;
  /** Where the first tile starts, from the start of the codestream. Null if the file ends before that. */
  length: number | null;
}

function readGrid(siz: Uint8Array): Pick<MainHeader, "area" | "tiles" | "components"> {
  const fields = new Fields("SIZ", siz).skip(2);
  const [right, bottom, left, top] = Array.from({ length: 4 }, () => fields.uint(4));
  const [tileWidth, tileHeight, tileLeft, tileTop] = Array.from({ length: 4 }, () => fields.uint(4));
  const count = (span: number, side: number): number => Math.max(1, Math.ceil(span / Math.max(1, side)));
  const tiles: [number, number] = [count(right - tileLeft, tileWidth), count(bottom - tileTop, tileHeight)];
  const components = Array.from({ length: fields.uint(2) }, () => ({
    depth: (fields.uint(1) & ~SIGNED) + 1,
    dx: fields.uint(1),
    dy: fields.uint(1),
  }));
  return { area: [left, top, right, bottom], tiles, components };
}

/** Null if no codestream starts at `offset`, or it ends before its size is known. */
export function readMainHeader(fp: BinaryReader, offset: number): MainHeader | null {
  const segments = new Map<number, Uint8Array>();
  let length: number | null = null;
  for (let at = 2, count = 0; count < MAX_SEGMENTS; count++) {
    const head = new Fields("marker", readAt(fp, offset + at, 4));
    if (head.left < 4) break;
    const [marker, size] = [head.uint(2), head.uint(2) - 2];
    if (count === 0 && marker !== Marker.SIZ) break;
    if (marker === Marker.SOT || marker === Marker.EOC) {
      length = at;
      break;
    }
    if (isBare(marker)) {
      at += 2;
      continue;
    }
    if (size < (count === 0 ? SHORTEST_SIZ : 0))
      throw new ValueError(
        `the JPEG 2000 segment ${marker.toString(16)} has the impossible length ${size + 2}`,
      );
    if (marker > 0xff00 && !segments.has(marker)) {
      const bytes = fp.read(size);
      if (bytes.length < size) break;
      segments.set(marker, bytes);
    }
    at += 4 + size;
  }
  const siz = segments.get(Marker.SIZ);
  return siz ? { ...readGrid(siz), segments, length } : null;
}

/** The samples of an area that has one for every `dx` columns and `dy` rows. */
export function subsample([left, top, right, bottom]: Box, dx: number, dy = dx): Box {
  return [Math.ceil(left / dx), Math.ceil(top / dy), Math.ceil(right / dx), Math.ceil(bottom / dy)];
}

export const sizeOf = ([left, top, right, bottom]: Box): [number, number] => [right - left, bottom - top];

export function segment(marker: number, parts: readonly Part[]): Uint8Array {
  const contents = join(parts);
  return join([uints(2, marker, contents.length + 2), contents]);
}
