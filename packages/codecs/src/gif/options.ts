import type { ImagePalette, SequenceSaveOptions } from "@pillow-ts/core/public";

/** Options for GIF. One that is not given comes from `info`; a list holds one value for each frame. */
export interface GifSaveOptions extends SequenceSaveOptions {
  /**
   * Drops unused colours, and makes pixels that repeat the frame before transparent. True by default, unless there
   * is a `palette`.
   */
  optimize?: boolean;
  /**
   * The one palette of the file, as RGB bytes. Colours of the image that it also has move to its indices. By default
   * the frames' own.
   */
  palette?: ArrayLike<number> | ImagePalette.ImagePalette | null;
  /** The index that is transparent. By default `info.transparency`. */
  transparency?: number | null;
  /** The index, or the colour, behind the frames. By default `info.background`. */
  background?: number | readonly number[] | null;
  /** By default true, for a single frame of at least 16 × 16. */
  interlace?: boolean;
  /** Gives each frame a palette of its own, even where the file's would do. False by default. */
  include_color_table?: boolean;
  /** Text to store in the file. By default `info.comment`. */
  comment?: string | Uint8Array | null;
  /**
   * How long a frame shows, in milliseconds, which are rounded down to hundredths of a second. By default
   * `info.duration`.
   */
  duration?: number | readonly number[] | null;
  /** How often the animation repeats; 0 is for ever. By default `info.loop`, and without that it plays once. */
  loop?: number | null;
  /** After a frame: 0 unspecified, 1 leave it, 2 clear its region, 3 restore what it covered. By default 2 where the next frame needs it, or else 0. */
  disposal?: number | readonly number[] | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    GIF: GifSaveOptions;
  }
}
