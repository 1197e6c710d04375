import type { AnySaveOptions, FileBytes, Size } from "@pillow-ts/core/public";

/** What `transcode` can carry over. `"exif"` is without the location, which is `"gps"`. */
export type MetadataKind = "exif" | "gps" | "xmp" | "dpi" | "profile" | "comment";

/** The options of `transcode`. Any others, such as `quality`, are the save options of the format. */
export interface TranscodeOptions extends Omit<AnySaveOptions, "background" | "append_images" | "save_all"> {
  /** The box for the upright picture. One number is a square, and a null side is free. By default, no resizing. */
  size?: number | readonly [width: number | null, height: number | null] | null;
  /** `"inside"`, the default, fits in the box; `"cover"` fills it and crops; `"contain"` fits and pads. */
  fit?: "inside" | "cover" | "contain";
  /** Scales up a picture that is smaller than the box. By default false. */
  enlarge?: boolean;
  /** A name, an extension or a media type. By default the source's, or JPEG or PNG if that cannot be written. */
  format?: string | null;
  /**
   * The colour of padding, and behind transparent pixels in a format without alpha. By default padding is clear where
   * the format allows, and all else white.
   */
  background?: string | readonly number[] | null;
  /** What to carry over. By default only a small colour profile; with `"none"` the colours always become sRGB. */
  metadata?: "all" | "none" | MetadataKind | readonly MetadataKind[];
  /** The formats that the source may have, by name or by media type. By default, all. */
  formats?: readonly string[] | null;
  /** The most pixels to decode, and to make, over all frames; more throw a DecompressionBombError. By default 5 billion. */
  maxPixels?: number | null;
  /** False takes one frame, and true all. By default all that the format holds as what they are: frames or pages. */
  save_all?: boolean | null;
}

/** What `transcode` returns. */
export interface TranscodeResult {
  /** The bytes of the file. */
  data: FileBytes;
  /** The id of its format, such as `"JPEG"`. `Image.MIME[format]` is the media type. */
  format: string;
  /** The size of the picture, or of its first page. */
  size: Size;
}
