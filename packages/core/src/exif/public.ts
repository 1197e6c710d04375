export * as ExifTags from "./tags/exif-tags.ts";
export * as TiffTags from "./tags/tiff-tags.ts";
export type { Tags, TagValue } from "./values.ts";
