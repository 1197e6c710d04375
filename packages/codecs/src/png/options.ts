import type { ExifSource } from "@pillow-ts/core/plugin";
import type { SequenceSaveOptions } from "@pillow-ts/core/public";

/** Options for PNG. Those from `duration` on apply to an animation; a list holds one value for each frame. */
export interface PngSaveOptions extends SequenceSaveOptions {
  /** Makes the file as small as it can, slowly. It overrides `compress_level`. False by default. */
  optimize?: boolean;
  /** zlib's level, from 0 (store) to 9 (smallest). By default, a faster compressor of our own that matches level 6 in size. */
  compress_level?: number;
  /** zlib's strategy, such as `Image.RLE`. By default the encoder chooses. */
  compress_type?: number;
  /** Bits for each index of a `"P"` image. By default, the fewest that its palette needs. */
  bits?: number;
  /** A palette index, a grey level, a colour, or one alpha value per palette entry. By default, that of `info`. */
  transparency?: number | readonly number[] | Uint8Array | null;
  /** Pixels per inch, across and down. By default none is stated. */
  dpi?: readonly [x: number, y: number] | null;
  /** By default, that of `info`. */
  icc_profile?: Uint8Array | null;
  /** The result of `getexif`, or its bytes. By default none. */
  exif?: ExifSource | { tobytes(offset?: number): Uint8Array } | null;
  /** An XMP packet, in UTF-8. By default none. */
  xmp?: Uint8Array | string | null;
  /** A `PngImagePlugin.PngInfo` with text and other chunks. By default none. */
  pnginfo?: {
    chunks: readonly (readonly [cid: Uint8Array, data: Uint8Array, after_idat?: boolean])[];
  } | null;
  /** How long a frame shows, in milliseconds. By default each frame's `info.duration`, or 0. */
  duration?: number | readonly number[] | null;
  /** How often the animation plays; 0, the default, is for ever. */
  loop?: number;
  /**
   * What becomes of a frame's region before the next: a `PngImagePlugin.Disposal`. By default `OP_NONE`, unless
   * `info` has one.
   */
  disposal?: number | readonly number[];
  /** How a frame goes onto the canvas: a `PngImagePlugin.Blend`. By default `OP_SOURCE`, unless `info` has one. */
  blend?: number | readonly number[];
  /** Keeps the first image out of the animation, as what readers without APNG show. False by default. */
  default_image?: boolean;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    PNG: PngSaveOptions;
  }
}
