// What a format needs beyond Pillow's own plugin interface. Outsiders get it as `pillow-ts/plugin`.

export {
  crc32,
  createInflater,
  deflate,
  type DeflateOptions,
  deflatePiece,
  inflate,
  type Inflater,
  type PieceOptions,
} from "@pillow-ts/kernels";
export {
  DirectoryLayout,
  exifBytes,
  type ExifSource,
  IFDRational,
  ImageFileDirectory_v1,
  ImageFileDirectory_v2,
  type IptcDataset,
  iptcDatasets,
  type IptcInfo,
  isTiffHeader,
  nextDirectory,
  parseIptc,
  readAt,
  sizeOfFile,
  sizeOfType,
  TagMap,
  TIFF_SIGNATURES,
} from "@pillow-ts/metadata";
export { getPacker, getUnpacker, type RowConverter } from "@pillow-ts/pixels";
export {
  type Args,
  asBytes,
  bind,
  checkInteger,
  checkNumber,
  checkNumbers,
  concatBytes,
  decodeLatin1,
  encodeLatin1,
  equalBytes,
  hasSignature,
  isBytesLike,
  roundHalfEven,
  show,
  viewOf,
  warn,
} from "@pillow-ts/platform";
export { Budget, chargeParts, chargePixels, decodingPicture } from "./budget.ts";
export { mergedExif } from "./exif/merged.ts";
export { exifOfPage, refreshExif } from "./exif/getexif.ts";
export { forgetOrientation, uprightingTurn } from "./exif/orientation.ts";
export { openAs } from "./io/construction.ts";
export { findFormat } from "./io/format-names.ts";
export { frameOptions, framesToSave } from "./io/frames.ts";
export { profileToEmbed } from "./io/profile.ts";
export { toleratingDamage, truncatedError } from "./io/tiles.ts";
export { resizeWithFilter } from "./ops/geometry/resize.ts";
export { checkFrameCount, checkPixelLimit, checkRowCount } from "./limits.ts";
