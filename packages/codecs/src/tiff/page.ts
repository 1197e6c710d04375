// What one directory says about its pixels. A directory that cannot be understood is a SyntaxError.

import { type ImageFileDirectory_v2, show } from "@pillow-ts/core/plugin";
import { TiffTags } from "@pillow-ts/core/public";
import { COMPRESSION_INFO, ExtraSample, Photometric, SampleFormat, Tag } from "./constants.ts";
import { findPixelFormat, type PixelFormat } from "./pixel-format.ts";

/** Compressions that are known well enough to be named in a refusal. */
const FOREIGN_COMPRESSIONS: Record<number, string> = {
  33003: "Aperio JPEG 2000",
  33005: "Aperio JPEG 2000",
  34661: "JBIG",
  34712: "JPEG 2000",
  34713: "Nikon NEF",
  34887: "LERC",
  34892: "DNG lossy JPEG",
  50002: "JPEG XL",
  52546: "JPEG XL",
};

export interface Page extends PixelFormat {
  readonly tags: ImageFileDirectory_v2;
  /** The size as stored, before any orientation. */
  readonly width: number;
  readonly height: number;
  readonly compression: string;
  readonly photometric: number;
  readonly bitsPerSample: number;
  /** The planes to read, and the samples that each has for a pixel. One of the two is 1. */
  readonly planes: number;
  readonly samples: number;
}

/** The numbers of a tag, whatever type the writer chose for them. */
export function numbersOf(tags: ImageFileDirectory_v2, tag: number): number[] {
  const value = tags.get(tag) ?? [];
  return Array.isArray(value) || value instanceof Uint8Array
    ? Array.from(value as ArrayLike<unknown>, Number)
    : [Number(value)];
}

export function numberOf(tags: ImageFileDirectory_v2, tag: number, fallback: number): number {
  const value = tags.get(tag);
  const first: unknown = Array.isArray(value) || value instanceof Uint8Array ? value[0] : value;
  return Number(first ?? fallback);
}

/** Whether a directory holds a smaller copy of another page, or its mask. */
export function isSubsidiary(tags: ImageFileDirectory_v2): boolean {
  const [REDUCED, MASK, OLD_REDUCED] = [1, 4, 2];
  return (
    (numberOf(tags, Tag.NewSubfileType, 0) & (REDUCED | MASK)) !== 0 ||
    numberOf(tags, Tag.SubfileType, 1) === OLD_REDUCED
  );
}

function lengthOf(tags: ImageFileDirectory_v2, tag: number): number {
  const length = numberOf(tags, tag, 0);
  if (Number.isInteger(length) && length > 0) return length;
  throw new SyntaxError(`its ${TiffTags.TAGS[tag]} is ${show(tags.get(tag, "missing"))}`);
}

function compressionOf(tags: ImageFileDirectory_v2): string {
  const value = numberOf(tags, Tag.Compression, 1);
  if (value in COMPRESSION_INFO) return COMPRESSION_INFO[value];
  throw new SyntaxError(
    `its compression, ${FOREIGN_COMPRESSIONS[value] ?? "an unknown one"} (${value}), is not supported`,
  );
}

/** Without the tag, a page is taken for a fax or a scan, unless its samples are deeper than those have. */
function photometricOf(tags: ImageFileDirectory_v2): number {
  const isDeep = numberOf(tags, Tag.BitsPerSample, 1) > 8;
  return numberOf(
    tags,
    Tag.PhotometricInterpretation,
    isDeep ? Photometric.BLACK_IS_ZERO : Photometric.WHITE_IS_ZERO,
  );
}

export function describePage(tags: ImageFileDirectory_v2): Page {
  const [width, height] = [lengthOf(tags, Tag.ImageWidth), lengthOf(tags, Tag.ImageLength)];
  const compression = compressionOf(tags);
  // Old-style JPEG is YCbCr whatever its tags say.
  const isOldJpeg = compression === "tiff_jpeg";
  const photometric = isOldJpeg ? Photometric.YCBCR : photometricOf(tags);
  const isPlanar = numberOf(tags, Tag.PlanarConfiguration, 1) === 2;

  let count = numberOf(tags, Tag.SamplesPerPixel, isOldJpeg ? 3 : 1);
  let extras = numbersOf(tags, Tag.ExtraSamples);
  if (isPlanar && extras.every((extra) => extra === ExtraSample.UNSPECIFIED))
    [count, extras] = [count - extras.length, []];

  // Writers often give one value for all samples, or more values than there are samples.
  const [bitsPerSample = 1, ...otherBits] = numbersOf(tags, Tag.BitsPerSample).slice(0, count);
  const [format = SampleFormat.UNSIGNED, ...otherFormats] = numbersOf(tags, Tag.SampleFormat).map((stated) =>
    stated === SampleFormat.UNDEFINED ? SampleFormat.UNSIGNED : stated,
  );
  const isUniform =
    otherBits.every((bits) => bits === bitsPerSample) && otherFormats.every((other) => other === format);
  const { littleEndian } = tags.layout;
  const white = Math.max(1, ...numbersOf(tags, Tag.SMaxSampleValue).slice(0, 4).filter(Number.isFinite));
  const canInterleave = !isPlanar || count === 1 || bitsPerSample % 8 === 0;
  const found =
    isUniform &&
    canInterleave &&
    findPixelFormat({ photometric, format, bits: bitsPerSample, count, extras, littleEndian, white });
  if (!found) {
    const bits = show([bitsPerSample, ...otherBits]);
    throw new SyntaxError(
      `no mode holds its pixels (photometric interpretation ${photometric}, ${count} samples of ${bits} bits ` +
        `in format ${format}, extra samples ${show(extras)}); export it with 8 or 16 bits of grey, RGB or CMYK`,
    );
  }
  const [planes, samples] = isPlanar ? [count, 1] : [1, count];
  return {
    tags,
    width,
    height,
    ...found,
    compression,
    photometric,
    bitsPerSample,
    planes,
    samples,
  };
}
