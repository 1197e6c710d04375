// JPEG inside TIFF. Each strip or tile is a JPEG stream, whose tables may be kept apart.

import { concatBytes, getPacker, hasSignature, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Image, type Mode, OSError } from "@pillow-ts/core/public";
import { decodeEmbeddedJpeg } from "../jpeg/embedded.ts";
import type { Compression } from "./compressions.ts";
import { Photometric, Tag } from "./constants.ts";
import { bytesOf } from "./metadata.ts";
import { numberOf, numbersOf, type Page } from "./page.ts";

const START_OF_IMAGE = "\xff\xd8";

/** The modes that can be written. */
export const JPEG_MODES: readonly Mode[] = ["L", "RGB", "YCbCr"];

export const isJpeg = ({ compression }: Page): boolean =>
  compression === "jpeg" || compression === "tiff_jpeg";

/** The old style has many variants. Those read hold one ordinary stream, whose start may lie apart from the strip. */
function completeOldStream({ tags }: Page, fp: BinaryReader): (strip: Uint8Array) => Uint8Array {
  const [start, strips] = [numberOf(tags, Tag.JpegIFOffset, 0), numbersOf(tags, Tag.StripOffsets)];
  const length = Math.min(
    numberOf(tags, Tag.JpegIFByteCount, 0) || Infinity,
    strips[0] > start ? strips[0] - start : Infinity,
  );
  const header = readAt(fp, start, strips.length === 1 && start !== strips[0] ? length : 0);
  return (strip) => {
    if (hasSignature(strip, START_OF_IMAGE)) return strip;
    if (hasSignature(header, START_OF_IMAGE)) return concatBytes([header, strip]);
    throw new OSError(
      "cannot read a TIFF with tiff_jpeg (old-style JPEG) compression unless it holds whole JPEG streams",
    );
  };
}

export function jpegCompression(page: Page, fp: BinaryReader): Compression {
  const { tags, photometric, samples, bitsPerSample } = page;
  if (bitsPerSample !== 8)
    throw new OSError(`cannot read a TIFF with JPEG compression and ${bitsPerSample} bits a sample`);
  const complete = page.compression === "tiff_jpeg" ? completeOldStream(page, fp) : null;
  const tables = bytesOf(tags.get(Tag.JPEGTables));
  const colorSpace = photometric === Photometric.YCBCR && samples === 3 ? "YCbCr" : "raw";
  return {
    expand(kernel, data, { address, rowBytes, count, width }) {
      const picture = decodeEmbeddedJpeg(complete?.(data) ?? data, {
        tables,
        colorSpace,
        maxSize: [width, count],
      });
      try {
        const { im } = picture;
        if (im.bands !== samples || im.width < Math.min(width, page.width)) {
          throw new OSError(
            `a TIFF block of ${samples} samples and width ${width} holds a JPEG of ${im.bands} and ${im.width}`,
          );
        }
        const packer = getPacker(im.mode, im.mode);
        for (let y = 0, at = address; y < im.height; y++, at += rowBytes) {
          packer.convert(im.row(y), kernel.u8.subarray(at, at + rowBytes), im.width);
        }
        return im.height * rowBytes;
      } finally {
        picture.close();
      }
    },
  };
}

export function encodeJpegStrip(im: Image, top: number, rows: number, quality = 75): Uint8Array {
  const strip = im.crop([0, top, im.width, top + rows]);
  strip.info = {};
  try {
    return strip.toBuffer<string>("JPEG", { quality, subsampling: 0, keep_rgb: im.mode === "RGB" });
  } finally {
    strip.close();
  }
}
