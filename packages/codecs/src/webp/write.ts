import {
  asBytes,
  checkInteger,
  checkNumber,
  encodeLatin1,
  exifBytes,
  hasSignature,
  profileToEmbed,
  show,
} from "@pillow-ts/core/plugin";
import { type BinaryWriter, BytesIO, type Image, ValueError } from "@pillow-ts/core/public";
import { bitstreamOf, readContainer } from "./container.ts";
import { encodeBitstream, type Quality, type Rgba } from "./libwebp.ts";
import type { WebPSaveOptions } from "./options.ts";
import { chunk, Feature, METADATA, uint } from "./riff.ts";

/** The format has 14 bits for each. */
const MAX_DIMENSION = 16383;

export interface Encoded {
  /** Whole chunks. */
  bytes: Uint8Array;
  hasAlpha: boolean;
}

export function checkRange(value: number, high: number, name: string): number {
  if (value >= 0 && value <= high) return value;
  throw new ValueError(`${name} must be from 0 to ${high}, not ${value}`);
}

export function qualityOf(options: WebPSaveOptions, defaultMethod: number): Quality {
  return {
    lossless: Boolean(options.lossless),
    quality: checkRange(checkNumber(options.quality ?? 80, "quality"), 100, "quality"),
    alpha_quality: checkRange(
      Math.trunc(checkNumber(options.alpha_quality ?? 100, "alpha_quality")),
      100,
      "alpha_quality",
    ),
    method: checkRange(checkInteger(options.method ?? defaultMethod, "method"), 6, "method"),
    exact: Boolean(options.exact),
  };
}

export function toRgba(im: Image): Rgba {
  const { mode, width, height } = im;
  if (![width, height].every((length) => length >= 1 && length <= MAX_DIMENSION)) {
    throw new ValueError(
      `cannot write size ${show(im.size)} as WebP, whose limits are 1 and ${MAX_DIMENSION} pixels`,
    );
  }
  if (mode !== "RGB" && mode !== "RGBA" && mode !== "RGBX") {
    const converted = im.convert(im.has_transparency_data ? "RGBA" : "RGB");
    const rgba = toRgba(converted);
    converted.close();
    return rgba;
  }
  const data = new Uint8Array(4 * width * height);
  im.im.readRows(0, height, data, 0);
  if (mode !== "RGBA") for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return { data, width, height };
}

export function encodeFrame(picture: Rgba, quality: Quality): Encoded {
  const file = new BytesIO(encodeBitstream(picture, quality));
  const [frame] = readContainer(file).frames;
  return { bytes: bitstreamOf(file, frame), hasAlpha: frame.hasAlpha };
}

function metadataOf(im: Image, key: (typeof METADATA)[number]["key"]): Uint8Array {
  const options: WebPSaveOptions = im.encoderinfo;
  const value = options[key] ?? "";
  if (typeof value === "string") return new TextEncoder().encode(value);
  if (key === "icc_profile") return profileToEmbed(im, value, "RGB") ?? new Uint8Array(0);
  if (key !== "exif") return asBytes(value, key);
  const exif = exifBytes(value);
  return hasSignature(exif, "Exif\0\0") ? exif.subarray(6) : exif;
}

/** Wraps a still's chunks, or an animation's, with the header and the metadata. */
export function writeFile(fp: BinaryWriter, im: Image, body: readonly Encoded[], features = 0): void {
  const [profile, ...trailer] = METADATA.map(({ key, id, feature }) => {
    const data = metadataOf(im, key);
    if (data.length === 0) return data;
    features |= feature;
    return chunk(id, [data]);
  });
  const isSimple = features === 0 && hasSignature(body[0].bytes, "VP8");
  if (body.some(({ hasAlpha }) => hasAlpha)) features |= Feature.ALPHA;
  const header = isSimple
    ? []
    : chunk("VP8X", [uint(features, 4), uint(im.width - 1, 3), uint(im.height - 1, 3)]);
  fp.write(
    chunk("RIFF", [encodeLatin1("WEBP"), header, profile, ...body.map(({ bytes }) => bytes), ...trailer]),
  );
}

export function save(im: Image, fp: BinaryWriter): void {
  const quality = qualityOf(im.encoderinfo, 4);
  writeFile(fp, im, [encodeFrame(toRgba(im), quality)]);
}
