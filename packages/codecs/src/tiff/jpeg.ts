// JPEG inside TIFF. Each strip or tile is a JPEG stream, whose tables may be kept apart.

import { concatBytes, getPacker, hasSignature, readAt, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, BytesIO, type Image, type Mode, OSError } from "@pillow-ts/core/public";
import { decodeEmbeddedJpeg } from "../jpeg/embedded.ts";
import { readHeader } from "../jpeg/header.ts";
import type { Compression } from "./compressions.ts";
import { Photometric, Tag } from "./constants.ts";
import { bytesOf } from "./metadata.ts";
import { numberOf, numbersOf, type Page } from "./page.ts";

const START_OF_IMAGE = "\xff\xd8";

/**
 * A stream states its own size, and is decoded whole however little of it the page shows. Together, the streams
 * may have this many times the pixels of the page, and the spare ones.
 */
const MAX_OVERSIZE = 8;
const SPARE_PIXELS = 1 << 24;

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

function pixelsIn(stream: Uint8Array): number {
  try {
    const frame = viewOf(readHeader(new BytesIO(stream)).frame.body);
    return frame.getUint16(1) * frame.getUint16(3);
  } catch (cause) {
    throw new OSError("broken data stream when reading TIFF file: a strip or tile has no JPEG header", {
      cause,
    });
  }
}

export function jpegCompression(page: Page, fp: BinaryReader): Compression {
  const { tags, photometric, samples, bitsPerSample } = page;
  if (bitsPerSample !== 8)
    throw new OSError(`cannot read a TIFF with JPEG compression and ${bitsPerSample} bits a sample`);
  const complete = page.compression === "tiff_jpeg" ? completeOldStream(page, fp) : null;
  const tables = bytesOf(tags.get(Tag.JPEGTables)) ?? [];
  let pixelsLeft = MAX_OVERSIZE * page.planes * page.width * page.height + SPARE_PIXELS;
  const colorSpace = photometric === Photometric.YCBCR && samples === 3 ? "YCbCr" : "raw";
  return {
    expand(kernel, data, { address, rowBytes, count, width }) {
      const stream = concatBytes([tables, complete?.(data) ?? data]);
      // The tables are read again for every block, so they count too.
      pixelsLeft -= pixelsIn(stream) + tables.length;
      if (pixelsLeft < 0) throw new OSError("the JPEG streams in this TIFF are far larger than its page");
      const picture = decodeEmbeddedJpeg(stream, { colorSpace, maxSize: [width, count] });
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
    return strip.toBuffer("JPEG", { quality, subsampling: 0, keep_rgb: im.mode === "RGB" });
  } finally {
    strip.close();
  }
}
