// What a file says about its picture: the boxes of JP2 (ITU-T T.800, annex I), or a bare codestream's own header.

import { hasSignature, readAt, show } from "@pillow-ts/core/plugin";
import type { BinaryReader, ImageInfo, Mode, Size } from "@pillow-ts/core/public";
import { boxesOf, type Fields, findBox, loadBox, requireBox } from "../isobmff/boxes.ts";
import { CODESTREAM_START, type MainHeader, Marker, readMainHeader, sizeOf } from "./codestream.ts";

export const JP2_START = "\0\0\0\fjP  \r\n\x87\n";

export const ColorSpace = { CMYK: 12, SRGB: 16, GREY: 17, SYCC: 18 } as const;
/** Bi-level, in its two kinds, and grey. */
const GREY_SPACES = [0, 15, ColorSpace.GREY];
const MAX_PALETTE_ENTRIES = 1024;

export interface Header {
  /** The brand of a JP2 or JPX file, or null for a bare codestream. */
  brand: string | null;
  mode: Mode;
  size: Size;
  info: ImageInfo;
  /** Where the codestream lies. */
  offset: number;
  length: number;
  main: MainHeader | null;
  /** The component for each band. */
  order: number[];
  isYCbCr: boolean;
  isCmyk: boolean;
  /** Rows of 8-bit levels. In mode L or LA, the first column is looked up while decoding. */
  palette?: number[][];
}

/** As Pillow scales: by shifting, so that 4-bit white is 240. */
export function toDepth(sample: number, from: number, to: number): number {
  return from <= to ? sample << (to - from) : Math.min(Math.round(sample / 2 ** (from - to)), 2 ** to - 1);
}

function plainMode(count: number, depth: number): Mode {
  const mode = ([depth > 8 ? "I;16" : "L", "LA", "RGB", "RGBA"] as const)[count - 1];
  if (!mode) throw new SyntaxError(`it has ${count} components, and images have from 1 to 4`);
  return mode;
}

/** Without a stated colour space, only YCbCr has a reason for fewer samples in the second and third component. */
function looksLikeYCbCr(main: MainHeader | null): boolean {
  const [first, second, third] = main?.components.map(({ dx, dy }) => dx * dy > 1) ?? [];
  return third !== undefined && !first && (second || third);
}

function readPalette(pclr: Fields): number[][] {
  const count = pclr.uint(2);
  const depths = Array.from(pclr.take(pclr.uint(1)), (byte) => (byte & 0x7f) + 1);
  if (count > MAX_PALETTE_ENTRIES || depths.length === 0 || depths.some((depth) => depth > 38))
    throw new SyntaxError(`its palette has ${count} entries with the depths ${show(depths)}`);
  return Array.from({ length: count }, () =>
    depths.map((depth) => toDepth(pclr.uint(Math.ceil(depth / 8)), depth, 8)),
  );
}

/** Colours go where the "cdef" box says, and the other channels follow them. */
function readOrder(cdef: Fields | undefined, count: number): number[] {
  const ranks = Array.from({ length: count }, (_, component) => component);
  for (let left = cdef?.uint(2) ?? 0; cdef && left > 0; left--) {
    const [component, kind, color] = [cdef.uint(2), cdef.uint(2), cdef.uint(2)];
    if (component < count) ranks[component] = kind === 0 && color > 0 ? color - 1 : count + component;
  }
  return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

function readDpi(boxes: Fields[]): ImageInfo {
  const resc = findBox(findBox(boxes, "res ")?.children() ?? [], "resc");
  if (!resc) return {};
  const fractions = [0, 1].map(() => [resc.uint(2), resc.uint(2)]);
  const [y, x] = fractions.map(
    ([above, below]) => (254 * above * 10 ** ((resc.uint(1) << 24) >> 24)) / (10000 * below),
  );
  return Number.isFinite(x + y) ? { dpi: [x, y] } : {};
}

function readColor(boxes: Fields[]): { space?: number; profile?: Uint8Array } {
  const colr = findBox(boxes, "colr");
  const method = colr?.uint(1);
  if (colr && method === 1) return { space: colr.skip(2).uint(4) };
  return colr && (method === 2 || method === 3) ? { profile: colr.skip(2).take().slice() } : {};
}

type Description = Omit<Header, "brand" | "offset" | "length" | "main">;

/** The codestream is what gets decoded, so its word counts over that of the "ihdr" box. */
function describeBoxed(boxes: Fields[], main: MainHeader | null): Description {
  const ihdr = requireBox(boxes, "ihdr");
  const [height, width, statedCount, statedDepth] = [4, 4, 2, 1].map((size) => ihdr.uint(size));
  const count = main?.components.length ?? statedCount;
  const depth = main?.components[0]?.depth ?? (statedDepth & 0x7f) + 1;
  const { space, profile } = readColor(boxes);
  const pclr = count <= 2 && findBox(boxes, "pclr");
  const palette = pclr ? readPalette(pclr) : undefined;

  let mode = plainMode(count, palette ? 8 : depth);
  const isCmyk = space === ColorSpace.CMYK || (profile !== undefined && hasSignature(profile, "CMYK", 16));
  if (count === 4 && isCmyk) mode = "CMYK";
  if (palette && (palette[0]?.length ?? 0) >= 3 && !GREY_SPACES.includes(space ?? -1)) {
    if (depth > 8) throw new SyntaxError(`its palette has indices of ${depth} bits, and mode P has 8`);
    mode = count === 1 ? "P" : "PA";
  }
  return {
    mode,
    size: main ? sizeOf(main.area) : [width, height],
    info: { ...readDpi(boxes), ...(profile?.length && { icc_profile: profile }) },
    order: readOrder(palette ? undefined : findBox(boxes, "cdef"), count),
    isYCbCr:
      count >= 3 && (space === ColorSpace.SYCC || (space === undefined && !profile && looksLikeYCbCr(main))),
    isCmyk,
    palette,
  };
}

function readBoxed(fp: BinaryReader): Header {
  let brand = "jp2 ";
  let boxes: Fields[] | undefined;
  for (const box of boxesOf(fp)) {
    if (box.type === "ftyp") brand = loadBox(fp, box).text(4);
    if (box.type === "jp2h") boxes ??= loadBox(fp, box).children();
    if (box.type !== "jp2c" || !boxes) continue;
    const main = readMainHeader(fp, box.offset);
    return { ...describeBoxed(boxes, main), brand, offset: box.offset, length: box.length, main };
  }
  throw new SyntaxError(`it lacks a box of type ${boxes ? '"jp2c"' : '"jp2h"'}`);
}

function readBare(fp: BinaryReader): Header {
  const main = readMainHeader(fp, 0);
  if (!main) throw new SyntaxError("its header is cut short");
  const { components, area } = main;
  const mode = plainMode(components.length, components[0]?.depth);
  const description = {
    mode,
    size: sizeOf(area),
    info: {},
    order: [...components.keys()],
    isYCbCr: looksLikeYCbCr(main),
    isCmyk: false,
  };
  return { ...description, brand: null, offset: 0, length: Infinity, main };
}

export function readHeader(fp: BinaryReader): Header {
  const start = readAt(fp, 0, JP2_START.length);
  const isBoxed = hasSignature(start, JP2_START);
  if (!isBoxed && !hasSignature(start, CODESTREAM_START)) throw new SyntaxError("it is not a JPEG 2000 file");
  const header = isBoxed ? readBoxed(fp) : readBare(fp);
  // The first two bytes say whether it is text.
  const comment = header.main?.segments.get(Marker.COM)?.slice(2);
  if (comment) header.info.comment = comment;
  return header;
}
