// From pixels to AV1 streams. Colour and alpha are encoded apart, so that every frame of a sequence can have both.

import { BytesIO, type Image, OSError, type Size } from "@pillow-ts/core/public";
import { requireBox } from "../isobmff/boxes.ts";
import { itemData } from "../isobmff/items.ts";
import { readHeader } from "./frames.ts";
import { type EncoderSettings, encodeStill } from "./libavif.ts";
import type { Settings } from "./options.ts";
import { type SequenceHeader, surveyStream } from "./sequence-header.ts";

export interface Stream {
  data: Uint8Array;
  /** The contents of its "av1C" box. */
  config: Uint8Array;
  header: SequenceHeader;
}

export interface EncodedFrame {
  color: Stream;
  /** Absent if the frame is opaque. */
  alpha?: Stream;
}

function encodeStream(rgba: Uint8Array, size: Size, settings: EncoderSettings): Stream {
  const file = new BytesIO(encodeStill(rgba, size, settings));
  const { color } = readHeader(file).pictureAt(0);
  const data = itemData(file, color);
  const [header] = surveyStream(data).headers;
  if (!header) throw new OSError("libavif wrote a stream that has no sequence header");
  return { data, config: requireBox(color.properties, "av1C").bytes.slice(), header };
}

/** Encodes alpha as a grey picture. Without a plane, it is opaque. */
export function encodeAlpha(plane: Uint8Array | null, size: Size, { encoder }: Settings): Stream {
  const grey = new Uint8Array(4 * size[0] * size[1]).fill(255);
  if (plane)
    for (let i = 0; i < plane.length; i++) grey[4 * i] = grey[4 * i + 1] = grey[4 * i + 2] = plane[i];
  return encodeStream(grey, size, { ...encoder, subsample: 0, denoiseLevel: 0, chromaDeltaQ: false });
}

/** The alpha of the pixels, or null if they are all opaque. */
function alphaPlane(rgba: Uint8Array): Uint8Array | null {
  const plane = new Uint8Array(rgba.length / 4);
  let common = 255;
  for (let i = 0; i < plane.length; i++) common &= plane[i] = rgba[4 * i + 3];
  return common === 255 ? null : plane;
}

function premultiply(rgba: Uint8Array): void {
  for (let at = 0; at < rgba.length; at += 4)
    for (let band = at; band < at + 3; band++) rgba[band] = (rgba[band] * rgba[at + 3] + 127) / 255;
}

/** The library converts to full range only. These are the colours whose full-range YUV is the limited one wanted. */
function narrowRange(rgba: Uint8Array): void {
  for (let at = 0; at < rgba.length; at += 4) {
    const luma = 0.299 * rgba[at] + 0.587 * rgba[at + 1] + 0.114 * rgba[at + 2];
    for (let band = at; band < at + 3; band++)
      rgba[band] = 16.5 + (219 * luma + 224 * (rgba[band] - luma)) / 255;
  }
}

function readRgba(im: Image, mode: "RGB" | "RGBA"): Uint8Array {
  const source = im.mode === mode ? im : im.convert(mode);
  const rgba = new Uint8Array(4 * im.width * im.height);
  source.im.readRows(0, im.height, rgba, 0);
  if (source !== im) source.close();
  return rgba;
}

export function encodeFrame(im: Image, settings: Settings): EncodedFrame {
  const mayHaveAlpha = im.has_transparency_data;
  const rgba = readRgba(im, mayHaveAlpha ? "RGBA" : "RGB");
  const plane = mayHaveAlpha ? alphaPlane(rgba) : null;
  if (plane && settings.isPremultiplied) premultiply(rgba);
  if (settings.isLimited) narrowRange(rgba);
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;

  const color = encodeStream(rgba, im.size, settings.encoder);
  const { rangeBit } = color.header;
  if (settings.isLimited && rangeBit !== null) color.data[rangeBit >> 3] &= ~(0x80 >> (rangeBit & 7));
  return { color, alpha: plane ? encodeAlpha(plane, im.size, settings) : undefined };
}
