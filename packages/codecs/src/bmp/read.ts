import { viewOf } from "@pillow-ts/core/plugin";
import { ImageFile, ImagePalette, OSError } from "@pillow-ts/core/public";
import {
  Compression,
  FILE_HEADER_BYTES,
  type Header,
  INCHES_PER_METER,
  pastProfile,
  readHeader,
  strideOf,
} from "./header.ts";

const RAW_MODES: Partial<Record<number, string>> = {
  1: "P;1",
  2: "P;2",
  4: "P;4",
  8: "P",
  16: "BGR;15",
  24: "BGR",
  32: "BGRX",
};
const MAX_COLORS = 65536;

/** The usual bit masks, which a raw mode unpacks faster than the general decoder. */
const MASKED_RAW_MODES: Partial<Record<string, string>> = {
  "32 ff0000 ff00 ff 0": "BGRX",
  "32 ff0000 ff00 ff ff000000": "BGRA",
  "32 0 0 0 0": "BGRA",
  "24 ff0000 ff00 ff 0": "BGR",
  "16 f800 7e0 1f 0": "BGR;16",
  "16 7c00 3e0 1f 0": "BGR;15",
};

/** The value behind `BmpImagePlugin.USE_RAW_ALPHA`. */
export const settings = { useRawAlpha: false };

type Encoding = [codec: string, layout: unknown];

/** A Windows or OS/2 bitmap file. */
export class BmpImageFile extends ImageFile.ImageFile {
  /** The values of `info.compression`. */
  static readonly COMPRESSIONS = { RAW: 0, RLE8: 1, RLE4: 2, BITFIELDS: 3, JPEG: 4, PNG: 5 } as const;

  override format = "BMP";
  override format_description = "Windows Bitmap";

  override _open(): void {
    this.readBitmap(viewOf(this.fp.read(FILE_HEADER_BYTES)).getUint32(10, true));
  }

  /** @internal `offset` is where the file says that its pixels start. */
  protected readBitmap(offset: number): void {
    const header = readHeader(this.fp);
    const { width, height, bits, compression, pixelsPerMeter } = header;
    this._size = [width, height];
    this.info.compression = compression;
    if (pixelsPerMeter)
      this.info.dpi = [pixelsPerMeter[0] / INCHES_PER_METER, pixelsPerMeter[1] / INCHES_PER_METER];

    const isRunLength = compression === Compression.RLE8 || compression === Compression.RLE4;
    if (!header.masks && !isRunLength && compression !== Compression.NONE) {
      const name = { 4: " (JPEG)", 5: " (PNG)" }[compression] ?? "";
      throw new OSError(
        `this BMP has compression ${compression}${name}, and only run lengths and bit fields are read`,
      );
    }
    const rawmode = bits === 32 && settings.useRawAlpha ? "BGRA" : RAW_MODES[bits];
    if (!rawmode || (isRunLength && bits > 8) || (header.masks && bits <= 8)) {
      throw new OSError(`the BMP is damaged: ${bits} bits a pixel do not go with compression ${compression}`);
    }
    const paletteStart = this.fp.tell();
    const [codec, layout] =
      bits <= 8 ? this.#readPalette(header, rawmode, offset) : this.#chooseColorLayout(header, rawmode);
    // Some writers leave the offset at 0, or forget to count the palette.
    const start = offset > paletteStart ? offset : pastProfile(header, this.fp.tell());
    this.tile = [
      [codec, [0, 0, width, height], start, [layout, strideOf(width, bits), header.topDown ? 1 : -1]],
    ];
  }

  #chooseColorLayout({ bits, masks }: Header, plain: string): Encoding {
    // Without all 32 bits, Pillow ignores an alpha mask on the usual layouts.
    const key = (alpha: number): string =>
      [bits, ...[...(masks ?? []).slice(0, 3), alpha].map((m) => m.toString(16))].join(" ");
    const rawmode = masks ? MASKED_RAW_MODES[key(bits === 32 ? masks[3] : 0)] : plain;
    this._mode = (rawmode ? rawmode.includes("A") : masks?.[3]) ? "RGBA" : "RGB";
    return rawmode ? ["raw", rawmode] : ["bmp_bitfields", { bits, masks }];
  }

  #readPalette(
    { bits, compression, colorCount, bytesPerColor }: Header,
    rawmode: string,
    offset: number,
  ): Encoding {
    if (colorCount > MAX_COLORS)
      throw new OSError(`the BMP's palette of ${colorCount} colors exceeds the limit of ${MAX_COLORS}`);
    const room = offset > this.fp.tell() ? offset - this.fp.tell() : Infinity;
    const table = this.fp.read(Math.min(colorCount * bytesPerColor, room)).subarray(0, 256 * bytesPerColor);
    const palette = ImagePalette.raw(bytesPerColor === 4 ? "BGRX" : "BGR", table);
    const isRamp = (step: number): boolean =>
      palette.palette.length === 3 * colorCount &&
      palette.palette.every((level, i) => level === Math.floor(i / 3) * step);

    const isPacked = compression === Compression.NONE;
    if (isPacked && bits === 1 && isRamp(255)) this._mode = "1";
    else if ((!isPacked || bits === 8) && colorCount !== 2 && isRamp(1)) this._mode = "L";
    else [this._mode, this.palette] = ["P", palette];
    return isPacked ? ["raw", this.palette ? rawmode : this.mode] : ["bmp_rle", compression];
  }
}

/** A bitmap without the file header, as the Windows clipboard holds it. */
export class DibImageFile extends BmpImageFile {
  override format = "DIB";

  override _open(): void {
    this.readBitmap(0);
  }
}
