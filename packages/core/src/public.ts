// The part of this package that users see.

export * as ImageColor from "./color/image-color.ts";
export * from "./errors.ts";
export * from "./exif/public.ts";
export { Image } from "./image.ts";
export { ImageFile } from "./io/namespace.ts";
export type {
  AnySaveOptions,
  BmpSaveOptions,
  GifSaveOptions,
  JpegPresetName,
  JpegSaveOptions,
  PngSaveOptions,
  SaveOptions,
  TiffCompression,
  TiffSaveOptions,
  WebPSaveOptions,
} from "./io/options/index.ts";
export type { Accept, DecoderClass, EncoderClass, OpenFactory, SaveHandler } from "./io/registry.ts";
export type { Destination } from "./io/save.ts";
export type { Source } from "./io/source.ts";
export { type BinaryReader, type BinaryWriter, BytesIO } from "./io/streams.ts";
export * as ImageMode from "./modes/image-mode.ts";
export type { Mode } from "./modes/layout.ts";
export type { PixelAccess } from "./ops/pixel-access.ts";
export * as ImagePalette from "./palette/index.ts";
export type { Pixels } from "./storage/pixels.ts";
export type { Box, BytesLike, Color, ImageInfo, PixelValue, Point, Size } from "./types.ts";
export type { ImageDataLike, NdArray, TypedArray } from "./ops/arrays.ts";
export type { AsyncDestination, AsyncSource } from "./io/async/index.ts";
export type { ImageMessage } from "./ops/transfer.ts";
export * as ImageShow from "./show/index.ts";
