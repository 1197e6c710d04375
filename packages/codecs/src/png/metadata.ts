import { concatBytes, encodeLatin1, viewOf, warn } from "@pillow-ts/core/plugin";
import { type Box, ImageFile, type ImageInfo, type Size, ValueError } from "@pillow-ts/core/public";
import { brokenPng, isPrivate } from "./chunks.ts";
import { EXIF_PREFIX, METRES_PER_INCH } from "./constants.ts";
import { advanceSequence, type Cursor } from "./decoder.ts";
import { findFormat, type PixelFormat } from "./layout.ts";
import { TextChunks } from "./text.ts";

/** What an fcTL chunk says. */
export interface FrameControl {
  bbox: Box;
  duration: number;
  disposal: number;
  blend: number;
}

/** A chunk that a program keeps for itself. The flag is there when it follows the pixels. */
export type PrivateChunk = [cid: Uint8Array, data: Uint8Array, after_idat?: true];

const LEAST_LENGTHS = new Map(Object.entries({ IHDR: 13, sRGB: 1, pHYs: 9, acTL: 8, fcTL: 26, fdAT: 4 }));
/** Gamma and chromaticities are stored as integers, in these units. */
const FIXED_POINT = 100000;
/** Apple stores colour as its screens take it: blue first, and multiplied by alpha. */
const APPLE_RAW_MODES: Partial<Record<string, string>> = { RGB: "BGR", RGBA: "BGRa" };

/** Whether to pass over a chunk for its length, as `LOAD_TRUNCATED_IMAGES` allows. Otherwise that is an error. */
export function isTooShort(type: string, length: number): boolean {
  const least = LEAST_LENGTHS.get(type) ?? 0;
  if (length >= least || ImageFile.LOAD_TRUNCATED_IMAGES) return length < least;
  throw new ValueError(`the PNG is damaged: its ${type} chunk has ${length} bytes, and needs ${least}`);
}

/** All that the chunks around the pixels say. Decoding never relies on `info`, which text chunks can write to. */
export class Metadata {
  size: Size = [0, 0];
  format?: PixelFormat;
  interlaced = false;
  /** Whether it is the variant that Xcode writes into iOS apps. */
  isApple = false;
  palette?: Uint8Array;
  /** Present in an animation. */
  frameCount?: number;
  /** That of the latest frame. */
  control?: FrameControl;
  readonly privateChunks: PrivateChunk[] = [];
  readonly texts = new TextChunks();

  read(type: string, data: Uint8Array, info: ImageInfo, cursor: Cursor): void {
    if (isTooShort(type, data.length)) return;
    const view = viewOf(data);
    switch (type) {
      case "CgBI":
        this.isApple ||= !this.format;
        return;
      case "IHDR":
        return this.#readHeader(view, info);
      case "PLTE":
        if (this.format?.mode === "P") this.palette = data;
        return;
      case "tRNS":
        return this.#readTransparency(data, info);
      case "gAMA":
        if (data.length >= 4) info.gamma = view.getUint32(0) / FIXED_POINT;
        return;
      case "cHRM":
        info.chromaticity = Array.from(
          { length: Math.min(8, data.length >> 2) },
          (_, i) => view.getUint32(4 * i) / FIXED_POINT,
        );
        return;
      case "sRGB":
        info.srgb = data[0];
        return;
      case "cICP":
        if (data.length >= 4) info.cicp = [data[0], data[1], data[2], data[3]];
        return rankColorChunks(info);
      case "iCCP":
        this.texts.iCCP(data, info);
        return rankColorChunks(info);
      case "pHYs":
        return readResolution(view, info);
      case "eXIf":
        info.exif = concatBytes([encodeLatin1(EXIF_PREFIX), data]);
        return;
      case "tEXt":
      case "zTXt":
      case "iTXt":
        return this.texts[type](data, info);
      case "acTL":
        return this.#readAnimationControl(view, info);
      case "fcTL":
        advanceSequence(cursor, view.getUint32(0));
        return this.#readFrameControl(view, info);
    }
  }

  keepIfPrivate(type: string, data: Uint8Array, afterPixels: boolean): void {
    if (!isPrivate(type) || ["acTL", "fcTL", "CgBI"].includes(type)) return;
    const [cid, copy] = [encodeLatin1(type), data.slice()];
    this.privateChunks.push(afterPixels ? [cid, copy, true] : [cid, copy]);
  }

  #readHeader(view: DataView, info: ImageInfo): void {
    const [depth, colorType, filterMethod] = [8, 9, 11].map((at) => view.getUint8(at));
    this.size = [view.getUint32(0), view.getUint32(4)];
    this.format = findFormat((format) => format.depth === depth && format.colorType === colorType);
    if (this.format && this.isApple)
      this.format.rawmode = APPLE_RAW_MODES[this.format.rawmode] ?? this.format.rawmode;
    if (filterMethod !== 0) throw brokenPng(`filter method ${filterMethod} does not exist`);
    this.interlaced = view.getUint8(12) !== 0;
    if (this.interlaced) info.interlace = 1;
  }

  #readTransparency(data: Uint8Array, info: ImageInfo): void {
    const mode = this.format?.mode;
    const sample = (index: number): number => viewOf(data).getUint16(2 * index);
    if (mode === "P") {
      const clear = data.indexOf(0);
      const isOneIndex = clear >= 0 && data.every((alpha, index) => alpha === 255 || index === clear);
      info.transparency = isOneIndex && clear < 256 ? clear : data.slice(0, 256);
    } else if (mode === "RGB" && data.length >= 6) info.transparency = [sample(0), sample(1), sample(2)];
    else if (mode === "1" && data.length >= 2) info.transparency = sample(0) ? 255 : 0;
    else if ((mode === "L" || mode === "I;16") && data.length >= 2) info.transparency = sample(0);
  }

  #readAnimationControl(view: DataView, info: ImageInfo): void {
    const count = view.getUint32(0);
    if (this.frameCount !== undefined || count === 0 || count > 2 ** 31) {
      this.frameCount = undefined;
      return warn(
        "the acTL chunk of this PNG is repeated or has no valid count, so it is read as a still image",
      );
    }
    this.frameCount = count;
    info.loop = view.getUint32(4);
  }

  #readFrameControl(view: DataView, info: ImageInfo): void {
    const [width, height, x, y] = [4, 8, 12, 16].map((at) => view.getUint32(at));
    if (width === 0 || height === 0 || x + width > this.size[0] || y + height > this.size[1]) {
      throw brokenPng(`a frame of ${width}x${height} at (${x}, ${y}) does not fit the image`);
    }
    const bbox: Box = [x, y, x + width, y + height];
    const duration = (view.getUint16(20) / (view.getUint16(22) || 100)) * 1000;
    this.control = { bbox, duration, disposal: view.getUint8(24), blend: view.getUint8(25) };
    Object.assign(info, this.control, { bbox: [...bbox] });
  }
}

/** In PNG the colour codes outrank a profile, which is the other way round in other formats. */
function rankColorChunks(info: ImageInfo): void {
  if (info.cicp && info.icc_profile) info.cicpFirst = true;
}

function readResolution(view: DataView, info: ImageInfo): void {
  const [x, y, unit] = [view.getUint32(0), view.getUint32(4), view.getUint8(8)];
  if (unit === 1) info.dpi = [x * METRES_PER_INCH, y * METRES_PER_INCH];
  else if (unit === 0) info.aspect = [x, y];
}
