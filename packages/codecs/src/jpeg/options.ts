import type { ExifSource } from "@pillow-ts/core/plugin";
import type { BytesLike, SequenceSaveOptions } from "@pillow-ts/core/public";

/** The name of one of Photoshop's settings, in `JpegPresets.presets`. */
export type JpegPresetName =
  | "web_low"
  | "web_medium"
  | "web_high"
  | "web_very_high"
  | "web_maximum"
  | "low"
  | "medium"
  | "high"
  | "maximum";

export interface JpegSaveOptions {
  /** From 0 to 100, by default 75. `"keep"` reuses the tables and subsampling of the JPEG that was opened. */
  quality?: number | "keep" | JpegPresetName;
  /** 0 is 4:4:4, 1 is 4:2:2 and 2 is 4:2:0, the default for colour. As in Pillow, `"4:1:1"` gives 4:2:0. */
  subsampling?: -1 | 0 | 1 | 2 | "4:4:4" | "4:2:2" | "4:2:0" | "4:1:1" | "keep" | JpegPresetName;
  /**
   * One to four tables of 64 steps, row by row, as lists or as text. `quality` scales them if it is given. By
   * default the standard ones.
   */
  qtables?: Readonly<Record<number, ArrayLike<number>>> | "keep" | JpegPresetName | (string & {}) | null;
  /** Fits the Huffman codes to the picture, for a smaller file with the same pixels. False by default. */
  optimize?: boolean;
  /** Writes scans of growing detail. It implies `optimize`. False by default. */
  progressive?: boolean;
  /** Another name for `progressive`. False by default. */
  progression?: boolean;
  /** Stores RGB as it is, not as YCbCr. It rules out subsampling. False by default. */
  keep_rgb?: boolean;
  /** Blurs the picture first, from 0 to 100, as suits a dithered one. By default 0. */
  smooth?: number;
  /** Writes a restart marker after this many MCUs. By default 0, for none. */
  restart_marker_blocks?: number;
  /**
   * Writes a restart marker after this many rows of MCUs. It overrides `restart_marker_blocks`. By default 0, for
   * none.
   */
  restart_marker_rows?: number;
  /** 0 is a whole file, 1 only its tables, and 2 the picture without them. By default 0. */
  streamtype?: 0 | 1 | 2;
  /** Pixels per inch, across and down. By default none is stated. */
  dpi?: readonly [x: number, y: number];
  /** The result of `getexif`, tags by number, or a block's bytes. By default none. */
  exif?: ExifSource | null;
  /** A colour profile, such as `info.icc_profile`. By default none. */
  icc_profile?: BytesLike | null;
  /** An XMP packet. By default none. */
  xmp?: BytesLike | null;
  /** By default, `info.comment`. Text is written as UTF-8. */
  comment?: BytesLike | string | null;
  /** Whole segments, with their markers, to put in the header. By default none. */
  extra?: BytesLike;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    JPEG: JpegSaveOptions;
    MPO: JpegSaveOptions & SequenceSaveOptions;
  }
}
