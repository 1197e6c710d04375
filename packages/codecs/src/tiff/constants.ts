import { ExifTags } from "@pillow-ts/core/public";

export const Tag = ExifTags.Base;

export const Photometric = {
  WHITE_IS_ZERO: 0,
  BLACK_IS_ZERO: 1,
  RGB: 2,
  PALETTE: 3,
  MASK: 4,
  CMYK: 5,
  YCBCR: 6,
  LAB: 8,
} as const;
export const SampleFormat = { UNSIGNED: 1, SIGNED: 2, FLOAT: 3, UNDEFINED: 4 } as const;
export const ExtraSample = { UNSPECIFIED: 0, PREMULTIPLIED_ALPHA: 1, ALPHA: 2 } as const;
export const Predictor = { NONE: 1, HORIZONTAL: 2, FLOAT: 3 } as const;

/** What `TiffImagePlugin` lets users change. */
export const settings = { stripBytes: 65536 };

/** The names of the compressions, as in `info.compression`, by the value of their tag. */
export const COMPRESSION_INFO: Readonly<Record<number, string>> = {
  1: "raw",
  2: "tiff_ccitt",
  3: "group3",
  4: "group4",
  5: "tiff_lzw",
  6: "tiff_jpeg",
  7: "jpeg",
  8: "tiff_adobe_deflate",
  32771: "tiff_raw_16",
  32773: "packbits",
  32809: "tiff_thunderscan",
  32946: "tiff_deflate",
  34676: "tiff_sgilog",
  34677: "tiff_sgilog24",
  34925: "lzma",
  50000: "zstd",
  50001: "webp",
};

/** The reverse of `COMPRESSION_INFO`. */
export const COMPRESSION_INFO_REV: Readonly<Record<string, number>> = Object.fromEntries(
  Object.entries(COMPRESSION_INFO).map(([value, name]) => [name, Number(value)]),
);
