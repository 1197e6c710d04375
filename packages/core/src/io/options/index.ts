import type { GifSaveOptions } from "./gif.ts";
import type { JpegSaveOptions } from "./jpeg.ts";
import type { PngSaveOptions } from "./png.ts";
import type { SequenceSaveOptions } from "./sequence.ts";
import type { TiffSaveOptions } from "./tiff.ts";
import type { WebPSaveOptions } from "./webp.ts";

export type { JpegPresetName } from "./jpeg.ts";
export type { TiffCompression } from "./tiff.ts";
export type { GifSaveOptions, JpegSaveOptions, PngSaveOptions, TiffSaveOptions, WebPSaveOptions };

export interface BmpSaveOptions {
  /** By default 96 × 96. */
  dpi?: readonly [x: number, y: number];
}

/** The options of each built-in format. */
export interface SaveOptionsByFormat {
  BMP: BmpSaveOptions;
  DIB: BmpSaveOptions;
  GIF: GifSaveOptions;
  JPEG: JpegSaveOptions;
  MPO: JpegSaveOptions & SequenceSaveOptions;
  PNG: PngSaveOptions;
  TIFF: TiffSaveOptions;
  WEBP: WebPSaveOptions;
}

type OptionsOfAny = SaveOptionsByFormat[keyof SaveOptionsByFormat];
type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type ValuesAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;

/** The options of all formats together, for when the path decides the format. */
export type AnySaveOptions = { [Key in KeysOf<OptionsOfAny>]?: ValuesAt<OptionsOfAny, Key> };

/** The options of a format. Those of a plugin's format are not checked. */
export type SaveOptions<Format extends string> =
  Uppercase<Format> extends keyof SaveOptionsByFormat
    ? SaveOptionsByFormat[Uppercase<Format>]
    : AnySaveOptions & Record<string, unknown>;

/** The format and its options, or the options alone, where `format` may go by name. */
export type SaveArgs<Format extends string, More = unknown> =
  | [format: Format | null | undefined, options?: SaveOptions<Format> & More]
  | [options?: AnySaveOptions & More & { format?: string | null }];
