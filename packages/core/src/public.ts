// The part of this package that users see.

export { ExifTags, type Tags, type TagValue, TiffTags } from "@pillow-ts/metadata";
export {
  type Color,
  type ColorLike,
  ImageMode,
  type Mode,
  type Pixels,
  type PixelValue,
} from "@pillow-ts/pixels";
export {
  type BinaryReader,
  type BinaryWriter,
  type Box,
  BytesIO,
  type BytesLike,
  type FileBytes,
  type Point,
  type Size,
  type Source,
} from "@pillow-ts/platform";
export {
  DecompressionBombError,
  EOFError,
  FileNotFoundError,
  IndexError,
  KeyError,
  MemoryError,
  NotImplementedError,
  OSError,
  OverflowError,
  RuntimeError,
  UnidentifiedImageError,
  ValueError,
  ZeroDivisionError,
} from "@pillow-ts/platform";
export * as ImageColor from "./color/image-color.ts";
export { Image } from "./image.ts";
export type { AsyncDestination, AsyncSource } from "./io/async/index.ts";
export type { Format, FormatCodec } from "./io/format.ts";
export { ImageFile } from "./io/namespace.ts";
export type { Accept, DecoderClass, EncoderClass, OpenFactory, SaveHandler } from "./io/registry.ts";
export type {
  AnySaveOptions,
  SaveOptions,
  SaveOptionsByFormat,
  SequenceSaveOptions,
} from "./io/save-options.ts";
export type { Destination } from "./io/save.ts";
export type { ImageDataLike, NdArray, TypedArray } from "./ops/arrays.ts";
export type { PixelAccess } from "./ops/pixel-access.ts";
export type { ImageMessage } from "./ops/transfer.ts";
export * as GimpGradientFile from "./palette/modules/gimp-gradient-file.ts";
export * as GimpPaletteFile from "./palette/modules/gimp-palette-file.ts";
export * as PaletteFile from "./palette/modules/palette-file.ts";
export * as ImagePalette from "./palette/index.ts";
export * as ImageShow from "./show/index.ts";
export type { ImageInfo } from "./types.ts";
