// JPEG inside TIFF. Each strip or tile is a JPEG stream, whose tables may be kept apart.

import { concatBytes, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, BytesIO, type Image, type Mode, OSError } from "@pillow-ts/core/public";
import { decodeEmbeddedJpeg } from "../jpeg/embedded.ts";
import { readHeader } from "../jpeg/header.ts";
import type { Compression } from "./compressions.ts";
import { Photometric, Tag } from "./constants.ts";
import { chargeRereading, decodingBlock } from "./costs.ts";
import { checkEightBits, fillRows, PICTURE_COST, shownBy } from "./embedded-pictures.ts";
import { bytesOf } from "./metadata.ts";
import { oldJpegStreams } from "./old-jpeg.ts";
import type { Page } from "./page.ts";

/** The modes that can be written. */
export const JPEG_MODES: readonly Mode[] = ["L", "RGB", "YCbCr"];

/** Those of three components. */
const USUAL_TABLE_BYTES = 1024;

export const isJpeg = ({ compression }: Page): boolean =>
  compression === "jpeg" || compression === "tiff_jpeg";

function pixelsIn(stream: Uint8Array): number {
  try {
    const frame = viewOf(readHeader(new BytesIO(stream)).frame.body);
    return frame.getUint16(1) * frame.getUint16(3);
  } catch (cause) {
    throw new OSError("this TIFF is truncated or damaged: a strip or tile has no JPEG header", { cause });
  }
}

export function jpegCompression(page: Page, fp: BinaryReader): Compression {
  const { tags, photometric, samples } = page;
  checkEightBits(page);
  const oldStream = page.compression === "tiff_jpeg" ? oldJpegStreams(page, fp) : null;
  const tables = bytesOf(tags.get(Tag.JPEGTables)) ?? [];
  // The old style is TIFF's own YCbCr once it is decompressed: chroma is repeated, and the tags give its range.
  const colorSpace = photometric === Photometric.YCBCR && samples === 3 && !oldStream ? "YCbCr" : "raw";
  return {
    blockCost: PICTURE_COST,
    expand(kernel, data, rows) {
      const stream = concatBytes([tables, oldStream?.(data, rows) ?? data]);
      // Shared tables are read again for every block.
      chargeRereading(Math.max(0, stream.length - data.length - USUAL_TABLE_BYTES));
      let missing = 0;
      const picture = decodingBlock(shownBy(rows, page), pixelsIn(stream), () =>
        decodeEmbeddedJpeg(stream, {
          colorSpace,
          maxSize: [rows.width, rows.count],
          repeatsChroma: oldStream !== null,
          onCutShort: () => (missing = 1),
        }),
      );
      return fillRows(kernel, rows, picture, page) - missing;
    },
  };
}

export function encodeJpegStrip(
  im: Image,
  top: number,
  rows: number,
  inverts: boolean,
  quality = 75,
): Uint8Array {
  const band = im.crop([0, top, im.width, top + rows]);
  const strip = inverts ? band.point((level) => 255 - level) : band;
  strip.info = {};
  try {
    return strip.toBuffer("JPEG", { quality, subsampling: 0, keep_rgb: im.mode === "RGB" });
  } finally {
    strip.close();
  }
}
