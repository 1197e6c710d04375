import type { ExifSource, IFDRational, ImageFileDirectory_v1 } from "@pillow-ts/core/plugin";
import type { SequenceSaveOptions, Tags } from "@pillow-ts/core/public";

/** The compressions that can be written. The fax ones take mode 1, and JPEG takes L, RGB and YCbCr. */
export type TiffCompression =
  | "raw"
  | "packbits"
  | "tiff_lzw"
  | "tiff_adobe_deflate"
  | "tiff_deflate"
  | "tiff_ccitt"
  | "group3"
  | "group4"
  | "jpeg"
  | "tiff_jpeg";

export interface TiffSaveOptions extends SequenceSaveOptions {
  /** By default that of the TIFF file that the image came from, or else none. */
  compression?: TiffCompression | null;
  /** For JPEG compression, from 0 to 100. By default 75. */
  quality?: number;
  /** About how many bytes of pixels go into each compressed strip. By default `TiffImagePlugin.STRIP_SIZE`. */
  strip_size?: number;
  /** Writes 64-bit offsets, which a file of more than 4 GB needs. False by default. */
  big_tiff?: boolean;
  /** Further tags. An `ImageFileDirectory_v2` also gives their types. By default none. */
  tiffinfo?: Tags | ImageFileDirectory_v1;
  /** Further tags, unless there is `tiffinfo`. By default none. */
  exif?: ExifSource | null;
  /** By default `info.icc_profile`. */
  icc_profile?: Uint8Array | null;
  /** An XMP packet; null writes none. By default that of the TIFF file that the image came from, or else none. */
  xmp?: Uint8Array | string | null;
  /** Pixels per inch, across and down. By default that of the TIFF file that the image came from, or else none. */
  dpi?: readonly [x: number, y: number];
  /** Pixels per `resolution_unit`, both ways. By default as for `dpi`. */
  resolution?: number | IFDRational;
  /** Pixels per `resolution_unit`, across. By default as for `dpi`. */
  x_resolution?: number | IFDRational;
  /** Pixels per `resolution_unit`, down. By default as for `dpi`. */
  y_resolution?: number | IFDRational;
  /** 1 is none, 2 the inch and 3 the centimetre. By default as for `dpi`. */
  resolution_unit?: 1 | 2 | 3 | "none" | "inch" | "cm";
  /** What the picture shows. By default none, or that of a compressed TIFF source. */
  description?: string;
  /** The program that made the file. By default none, or that of a compressed TIFF source. */
  software?: string;
  /** As `"2025:12:31 23:59:59"`. By default none, or that of a compressed TIFF source. */
  date_time?: string;
  /** Who made the picture. By default none, or that of a compressed TIFF source. */
  artist?: string;
  /** The copyright notice. By default none, or that of a compressed TIFF source. */
  copyright?: string;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    TIFF: TiffSaveOptions;
  }
}
