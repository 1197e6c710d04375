// The pixels of a Photoshop document: a whole plane for each channel, one after another.

import {
  chargeParts,
  chargePixels,
  createInflater,
  getUnpacker,
  type Inflater,
  readAt,
  toleratingDamage,
  truncatedError,
  viewOf,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type Box,
  Image,
  ImageFile,
  type Mode,
  OSError,
  type Pixels,
  type Size,
} from "@pillow-ts/core/public";
import { joinPlanes } from "../shared/planes.ts";
import { RunExpander, Runs } from "../shared/run-length.ts";
import { Cursor } from "./cursor.ts";

const [PLAIN, PACKBITS, ZIP, ZIP_PREDICTED] = [0, 1, 2, 3];

/** What it takes to read a row of one channel, however short, in pixels. */
const ROW_COST = 64;

/** Channels that share a compression, which is stated at `offset`. A layer has one for each channel. */
export interface ChannelGroup {
  offset: number;
  length: number;
  /** How many channels it holds, and how many of them, from `first` on, are bands of the image. */
  stored: number;
  first: number;
  used: number;
}

/** The merged picture, or a layer. */
export interface Picture {
  /** Where it lies in the image. It may reach beyond it. */
  box: Box;
  depth: number;
  /** In the large document format, lengths take twice the bytes. */
  isLarge: boolean;
  groups: ChannelGroup[];
}

export const sizeOf = ({ box: [left, top, right, bottom] }: Picture): Size => [
  Math.max(0, right - left),
  Math.max(0, bottom - top),
];

export const areaOf = (picture: Picture): number => sizeOf(picture).reduce((width, height) => width * height);

/** Gives the next row of a channel. It is short if the data is. */
type NextRow = () => Uint8Array;

function plainRows(fp: BinaryReader, offset: number, rowBytes: number, height: number): NextRow {
  const data = readAt(fp, offset, rowBytes * height);
  let at = 0;
  return () => data.subarray(at, (at += rowBytes));
}

function packedRows(data: Uint8Array, lengths: Uint32Array, rowBytes: number): NextRow {
  const row = new Uint8Array(rowBytes);
  let [at, y] = [0, 0];
  return () =>
    row.subarray(0, new RunExpander(Runs.PACKBITS).fill(data.subarray(at, (at += lengths[y++])), row)[1]);
}

/** Each sample is stored as its difference from the one before. */
function accumulate(row: Uint8Array, depth: number): void {
  const view = viewOf(row);
  if (depth === 8) for (let at = 1; at < row.length; at++) row[at] += row[at - 1];
  else
    for (let at = 2; at + 1 < row.length; at += 2)
      view.setUint16(at, view.getUint16(at) + view.getUint16(at - 2));
}

function zippedRows(inflater: Inflater, data: Uint8Array, rowBytes: number, predictedDepth: number): NextRow {
  const row = new Uint8Array(rowBytes);
  return () => {
    const [used, made] = inflater.inflate(data, row);
    data = data.subarray(used);
    if (predictedDepth > 0) accumulate(row, predictedDepth);
    return row.subarray(0, made);
  };
}

function openGroup(
  fp: BinaryReader,
  group: ChannelGroup,
  picture: Picture,
  inflaters: Inflater[],
): NextRow[] {
  const { box, depth, isLarge } = picture;
  const [rowBytes, height] = [Math.ceil(((box[2] - box[0]) * depth) / 8), box[3] - box[1]];
  const cursor = new Cursor(fp, group.offset, group.offset + group.length);
  const compression = cursor.unsigned(2);
  const each = <Item>(open: () => Item): Item[] =>
    Array.from({ length: group.first + group.used }, open).slice(group.first);

  if (compression === PLAIN)
    return each(() => cursor.section(rowBytes * height)).map(({ position }) =>
      plainRows(fp, position, rowBytes, height),
    );
  if (compression === PACKBITS) {
    const size = isLarge ? 4 : 2;
    const table = cursor.section(size * height * group.stored);
    return each(() => {
      const view = viewOf(table.bytes(size * height));
      const lengths = new Uint32Array(height).map((_, y) =>
        isLarge ? view.getUint32(4 * y) : view.getUint16(2 * y),
      );
      return { lengths, data: cursor.section(lengths.reduce((sum, length) => sum + length, 0)) };
    }).map(({ lengths, data }) => packedRows(readAt(fp, data.position, data.left), lengths, rowBytes));
  }
  if ((compression !== ZIP && compression !== ZIP_PREDICTED) || group.stored > 1 || depth > 16)
    throw new OSError(
      `the PSD has compression ${compression} where it is not read; save it again with run lengths`,
    );
  const inflater = createInflater();
  inflaters.push(inflater);
  const data = readAt(fp, cursor.position, cursor.left);
  return [zippedRows(inflater, data, rowBytes, compression === ZIP_PREDICTED ? depth : 0)];
}

/** Turns a stored row into samples of the image's own size. Of 16 bits, any mode but I;16 keeps the high 8. */
function unpacking(next: NextRow, { mode, pixelSize, bands }: Pixels, depth: number, width: number): NextRow {
  const rawmode =
    depth === 1 ? "1;I" : depth === 8 ? "L" : depth === 32 ? "F;32BF" : mode === "I;16" ? "I;16B" : "L;16B";
  const { rawBytes, convert } = getUnpacker(rawmode.startsWith("L") ? "L" : mode, rawmode);
  const samples = new Uint8Array(depth === 8 ? 0 : width * (bands > 1 ? 1 : pixelSize));
  return () => {
    const stored = next();
    if (stored.length < rawBytes(width))
      throw truncatedError("a channel of the PSD ends before its last pixel");
    if (depth === 8) return stored;
    convert(stored, samples, width);
    return samples;
  };
}

/** Decodes the part of a picture that lies within `pixels`. */
function paint(fp: BinaryReader, picture: Picture, pixels: Pixels): void {
  const [left, top, right, bottom] = picture.box;
  const [from, to] = [Math.max(0, left), Math.min(pixels.width, right)];
  if (from >= to || top >= bottom) return;
  for (const { used } of picture.groups) chargeParts(used * (bottom - top), "rows of channels", ROW_COST);
  const inflaters: Inflater[] = [];
  try {
    const channels = picture.groups
      .flatMap((group) => openGroup(fp, group, picture, inflaters))
      .map((next) => unpacking(next, pixels, picture.depth, right - left));
    const sampleBytes = channels.length > 1 ? 1 : pixels.pixelSize;
    const invert = pixels.mode === "CMYK" ? getUnpacker("CMYK", "CMYK;I").convert : null;
    for (let y = top; y < Math.min(bottom, pixels.height); y++) {
      const planes = channels.map((next) =>
        next().subarray((from - left) * sampleBytes, (to - left) * sampleBytes),
      );
      if (y < 0) continue;
      const row = pixels.row(y).subarray(from * pixels.pixelSize);
      if (planes.length > 1) joinPlanes(planes, row, to - from);
      else row.set(planes[0]);
      invert?.(row, row, to - from);
    }
  } finally {
    for (const inflater of inflaters) inflater.close();
  }
}

/** An area of the canvas with one picture on it. Whatever the picture leaves has the level `outside`. */
export function decode(
  fp: BinaryReader,
  picture: Picture,
  mode: Mode,
  [x, y, right, bottom]: Box,
  outside = 0,
): Image {
  const im = Image.new(mode, [right - x, bottom - y], outside);
  const { box } = picture;
  toleratingDamage(() =>
    paint(fp, { ...picture, box: [box[0] - x, box[1] - y, box[2] - x, box[3] - y] }, im.im),
  );
  return im;
}

/** The codec `"psd"`. Its argument is a `Picture`. */
export class PsdDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [consumed: number, status: number] {
    const picture = this.args[0] as Picture;
    // A layer is read from its own edges on, wherever the canvas lies.
    chargePixels(areaOf(picture), "this layer of the PSD");
    paint(this.fd, picture, this.im);
    return [-1, 0];
  }
}
