import {
  checkNumbers,
  decodeLatin1,
  deflate,
  encodeLatin1,
  exifBytes,
  hasSignature,
  profileToEmbed,
  show,
  warn,
} from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, OSError, ValueError } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import { textBytes } from "../shared/text.ts";
import { bigEndian, isPrivate, writeChunk } from "./chunks.ts";
import { EXIF_PREFIX, METRES_PER_INCH, XMP_KEY } from "./constants.ts";
import type { PngSaveOptions } from "./options.ts";
import { checkUserChunk } from "./user-chunks.ts";

// The public chunks that `pnginfo` may add. The others are the encoder's to write.
const BEFORE_PALETTE = ["cHRM", "cICP", "gAMA", "sBIT", "sRGB", "tIME"];
const AFTER_PALETTE = ["bKGD", "hIST"];
const REPEATABLE = ["sPLT", "iTXt", "tEXt", "zTXt"];

type Wanted = (type: string, afterPixels: boolean) => boolean;

function writeUserChunks(
  im: Image,
  fp: BinaryWriter,
  { pnginfo }: PngSaveOptions,
  colors: number,
  isWanted: Wanted,
): void {
  if (!pnginfo) return;
  if (typeof pnginfo.chunks !== "object") {
    throw new TypeError(`pnginfo must be a PngImagePlugin.PngInfo, not ${show(pnginfo)}`);
  }
  for (const [cid, data, afterPixels = false] of pnginfo.chunks) {
    const type = decodeLatin1(cid);
    if (!isWanted(type, afterPixels)) continue;
    checkUserChunk(type, data, im.mode, colors);
    writeChunk(fp, type, data);
  }
}

/** The data of the tRNS chunk, if there is to be one. */
function encodeTransparency(im: Image, options: PngSaveOptions, colors: number): ArrayLike<number> | null {
  const { transparency = im.info.transparency } = options;
  const refuse = (expected: string): never => {
    throw new ValueError(`mode ${im.mode} takes ${expected} as its transparency, not ${show(transparency)}`);
  };
  const level = (most: number, expected: string): number =>
    Number.isInteger(transparency) ? Math.max(0, Math.min(most, transparency as number)) : refuse(expected);

  if (transparency == null) {
    if (im.mode !== "P" || im.palette?.mode !== "RGBA") return null;
    return im.palette.palette.filter((_, at) => at % 4 === 3).subarray(0, colors);
  }
  if (im.mode === "P") {
    if (transparency instanceof Uint8Array) return transparency.subarray(0, colors);
    const clear = level(255, "an index, or bytes of alpha,");
    return new Uint8Array(Math.min(clear + 1, colors)).fill(255, 0, clear);
  }
  if (im.mode === "RGB") {
    if (!Array.isArray(transparency) || transparency.length !== 3) return refuse("three integers");
    return bigEndian(2, ...transparency.map((sample) => checkField(sample, 65535, "transparency")));
  }
  if (im.mode !== "LA" && im.mode !== "RGBA") return bigEndian(2, level(65535, "an integer"));
  if (options.transparency == null) return null;
  throw new OSError(`mode ${im.mode} has an alpha band already; save it without the transparency option`);
}

function encodeResolution(dpi: unknown): Uint8Array {
  const perMetre = checkNumbers(dpi, 2, "dpi").map((dots) => Math.trunc(dots / METRES_PER_INCH + 0.5));
  if (perMetre.every((dots) => dots >= 0 && dots < 2 ** 31)) return bigEndian(4, ...perMetre);
  throw new ValueError(`dpi must be from 0 to 54 million, not ${show(dpi)}`);
}

/** The prefix, a header and a directory of no tags. */
const EMPTY_EXIF_BYTES = 20;

function encodeExif(exif: PngSaveOptions["exif"]): Uint8Array {
  const block = exifBytes(exif || null);
  if (exif instanceof Map && block.length === EMPTY_EXIF_BYTES) return new Uint8Array(0);
  return hasSignature(block, EXIF_PREFIX) ? block.subarray(EXIF_PREFIX.length) : block;
}

/** Leaves out the zeros with which some JPEG writers end a packet, since PNG's text may have none. */
function encodeXmp({ xmp, pnginfo }: PngSaveOptions): Uint8Array {
  if (xmp == null || pnginfo?.chunks.some(([, data]) => hasSignature(data, `${XMP_KEY}\0`)))
    return new Uint8Array(0);
  const bytes = textBytes(xmp, "xmp");
  const packet = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
  if (!packet.includes(0)) return packet;
  // An error would stop a program that passes on all of `info`.
  warn("xmp is left out: PNG's text cannot hold a zero byte; if it is UTF-16, give it as UTF-8");
  return new Uint8Array(0);
}

/** Writes all that goes between the header and the pixels. `colors` is the size of the palette, or 0. */
export function writeLeadingChunks(
  im: Image,
  fp: BinaryWriter,
  options: PngSaveOptions,
  colors: number,
): void {
  const { icc_profile = im.info.icc_profile, dpi } = options;
  const unwritten = new Set(BEFORE_PALETTE);
  const profile = profileToEmbed(im, icc_profile);
  if (profile) {
    writeChunk(fp, "iCCP", encodeLatin1("ICC Profile\0\0"), deflate(profile));
    unwritten.delete("sRGB");
  }
  writeUserChunks(im, fp, options, colors, (type, afterPixels) =>
    isPrivate(type) ? !afterPixels : unwritten.delete(type) || REPEATABLE.includes(type),
  );

  if (colors > 0) {
    const palette = new Uint8Array(3 * colors);
    palette.set(im.getpalette()?.slice(0, palette.length) ?? []);
    writeChunk(fp, "PLTE", palette);
  }
  const transparency = encodeTransparency(im, options, colors);
  if (transparency?.length) writeChunk(fp, "tRNS", transparency);
  if (dpi) writeChunk(fp, "pHYs", encodeResolution(dpi), [1]);
  const stillUnwritten = new Set(AFTER_PALETTE);
  writeUserChunks(im, fp, options, colors, (type) => stillUnwritten.delete(type));
  const exif = encodeExif(options.exif);
  if (exif.length > 0) writeChunk(fp, "eXIf", exif);
  const xmp = encodeXmp(options);
  // After the key come its end, two flags that mean no compression, and an empty language and translation.
  if (xmp.length > 0) writeChunk(fp, "iTXt", encodeLatin1(XMP_KEY), [0, 0, 0, 0, 0], xmp);
}

export function writeTrailingChunks(
  im: Image,
  fp: BinaryWriter,
  options: PngSaveOptions,
  colors: number,
): void {
  writeUserChunks(im, fp, options, colors, (type, afterPixels) => isPrivate(type) && afterPixels);
}
