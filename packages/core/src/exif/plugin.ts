export { ImageFileDirectory_v2, TagMap } from "./directory.ts";
export { exifBytes } from "./exif.ts";
export { DirectoryLayout, isTiffHeader } from "./layout.ts";
export { IFDRational } from "./rational.ts";
export { nextDirectory, readAt, sizeOfFile } from "./read-directory.ts";
export { forgetOrientation, uprightingTurn } from "./orientation.ts";
