// The first image of a FITS file. Samples are big-endian, and rows run from the bottom up.

import { decodeLatin1, getUnpacker, readAt, viewOf } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type Format,
  ImageFile,
  type Mode,
  OSError,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { decoderOf, missingPixels } from "../shared/small-format.ts";
import { checkCompression, type PutRow, readGzipTiles } from "./gzip-tiles.ts";
import { Header } from "./header.ts";

const MAX_UNITS = 1000;
/** FITS has no unsigned 16-bit type, so such samples are stored less this. */
const UNSIGNED_ZERO = 32768;

const LAYOUTS: Partial<Record<number, [mode: Mode, rawmode: string]>> = {
  8: ["L", "L"],
  16: ["I", "I;16BS"],
  32: ["I", "I;32BS"],
  [-32]: ["F", "F;32BF"],
  [-64]: ["F", "F;64BF"],
};

/** The header of the first unit that holds an image, and the prefix of the keywords that describe that. */
function findImage(fp: BinaryReader): [Header, prefix: string] {
  for (let units = 0, offset = 0; units < MAX_UNITS; units++) {
    const header = new Header(fp, offset);
    const prefix = header.text("ZIMAGE") === "T" ? "Z" : "";
    const axes = header.axes(prefix);
    const isImage = units === 0 || prefix || header.text("XTENSION") === "IMAGE";
    if (isImage && axes.length > 0 && !axes.includes(0)) return [header, prefix];
    offset = header.nextOffset;
    if (decodeLatin1(readAt(fp, offset, 8)) !== "XTENSION")
      throw new ValueError("the FITS file holds no image");
  }
  throw new OSError(`the FITS file exceeds the limit of ${MAX_UNITS} units before its first image`);
}

/** A FITS image. Pixels are the stored values; `info` has BSCALE and BZERO where those are still to apply. */
class FitsImageFile extends ImageFile.ImageFile {
  override format = "FITS";
  override format_description = "FITS";

  override _open(): void {
    const [header, prefix] = findImage(this.fp);
    if (prefix) checkCompression(header);
    const bits = header.number(`${prefix}BITPIX`);
    const [BSCALE, BZERO] = [header.number("BSCALE", 1), header.number("BZERO", 0)];
    const isUnsigned = bits === 16 && BSCALE === 1 && BZERO === UNSIGNED_ZERO;
    const layout: (typeof LAYOUTS)[number] = isUnsigned ? ["I;16", "I;16B"] : LAYOUTS[bits];
    if (!layout) throw new OSError(`the FITS image has a BITPIX of ${bits}; 8, 16, 32, -32 and -64 are read`);
    if (!isUnsigned && (BSCALE !== 1 || BZERO !== 0)) Object.assign(this.info, { BSCALE, BZERO });
    const axes = header.axes(prefix);
    this._mode = layout[0];
    this._size = axes.length === 1 ? [1, axes[0]] : [axes[0], axes[1]];
    this.tile = [["fits", [0, 0, ...this.size], header.dataOffset, [layout[1], prefix ? header : null]]];
  }
}

/** That turns the top bit of each sample over. */
function addUnsignedZero(row: Uint8Array): void {
  const view = viewOf(row);
  const whole = row.length & ~3;
  for (let at = 0; at < whole; at += 4) view.setInt32(at, view.getInt32(at, true) ^ 0x80008000, true);
  if (whole < row.length) row[whole + 1] ^= 0x80;
}

function readImage(pixels: Pixels, fp: BinaryReader, rawmode: string, compressed: Header | null): void {
  const { mode, width, height, pixelSize } = pixels;
  const unpacker = getUnpacker(mode, rawmode);
  const put: PutRow = (samples, x, y, count) => {
    const row = pixels.row(height - 1 - y).subarray(x * pixelSize);
    unpacker.convert(samples, row, count);
    if (mode === "I;16") addUnsignedZero(row.subarray(0, 2 * count));
  };
  if (compressed) return readGzipTiles(fp, compressed, pixels.size, put);
  const stride = unpacker.rawBytes(width);
  for (let y = 0; y < height; y++) {
    const samples = fp.read(stride);
    if (samples.length < stride) throw missingPixels("FITS");
    put(samples, 0, y, width);
  }
}

export const fits: Format = {
  id: "FITS",
  extensions: [".fits", ".fit"],
  signature: /^SIMPLE {2}= /,
  load: () => ({ open: FitsImageFile, decoders: { fits: decoderOf(readImage) } }),
};

/** The FITS format. */
export const FitsImagePlugin = { FitsImageFile };

export declare namespace FitsImagePlugin {
  type FitsImageFile = InstanceType<typeof FitsImagePlugin.FitsImageFile>;
}
