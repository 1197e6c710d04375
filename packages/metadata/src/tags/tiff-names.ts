import { TAGS as EXIF_NAMES } from "./exif-tags.ts";

/** The runs of EXIF tags, first to last, that TIFF knows by the same names. */
const SHARED_WITH_EXIF = [
  [33434, 34856],
  [34864, 36868],
  [37121, 37386],
  [37500, 37522],
  [40961, 42037],
  [42240, 42240],
  [50706, 50738],
  [50740, 50779],
];

const isShared = (tag: number): boolean =>
  SHARED_WITH_EXIF.some(([first, last]) => tag >= first && tag <= last);

/** Tags that have a name, but no fixed type. */
export const UNTYPED_NAMES: Record<number, string> = {
  ...Object.fromEntries(Object.entries(EXIF_NAMES).filter(([tag]) => isShared(Number(tag)))),
  32932: "Wang Annotation",
  33445: "MD FileTag",
  33446: "MD ScalePixel",
  33447: "MD ColorTable",
  33448: "MD LabName",
  33449: "MD SampleInfo",
  33450: "MD PrepDate",
  33451: "MD PrepTime",
  33452: "MD FileUnits",
  33550: "ModelPixelScaleTag",
  33918: "INGR Packet Data Tag",
  33919: "INGR Flag Registers",
  33920: "IrasB Transformation Matrix",
  33922: "ModelTiepointTag",
  34264: "ModelTransformationTag",
  34735: "GeoKeyDirectoryTag",
  34736: "GeoDoubleParamsTag",
  34737: "GeoAsciiParamsTag",
  34908: "HylaFAX FaxRecvParams",
  34909: "HylaFAX FaxSubAddress",
  34910: "HylaFAX FaxRecvTime",
  37396: "SubjectArea",
  37520: "SubSec",
  37521: "SubSecTimeOriginal",
  40962: "PixelXDimension",
  40963: "PixelYDimension",
  42112: "GDAL_METADATA",
  42113: "GDAL_NODATA",
  50215: "Oce Scanjob Description",
  50216: "Oce Application Selector",
  50217: "Oce Identification Number",
  50218: "Oce ImageLogic Characteristics",
  50784: "Alias Layer Metadata",
};
