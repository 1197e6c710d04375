import {
  encodeLatin1,
  IFDRational,
  ImageFileDirectory_v1,
  ImageFileDirectory_v2,
  TIFF_SIGNATURES,
} from "@pillow-ts/core/plugin";
import { AppendingTiffWriter } from "./appending-writer.ts";
import { COMPRESSION_INFO, COMPRESSION_INFO_REV, settings } from "./constants.ts";
import { TiffImageFile } from "./tiff-file.ts";

/** TIFF's classes and settings, and the numbers of common tags. `ExifTags.Base` has all of those. */
export const TiffImagePlugin = {
  /** About how many bytes of pixels go into each compressed strip, unless `strip_size` says. By default 65,536. */
  get STRIP_SIZE(): number {
    return settings.stripBytes;
  },
  set STRIP_SIZE(bytes: number) {
    settings.stripBytes = bytes;
  },
  /** Pillow's choice between its two readers. There is one here, so it has no effect. False by default. */
  READ_LIBTIFF: false,
  /** Pillow's choice between its two writers. There is one here, so it has no effect. False by default. */
  WRITE_LIBTIFF: false,
  /** The four bytes with which a TIFF may start. Changing the array changes nothing. */
  get PREFIXES(): readonly Uint8Array[] {
    return TIFF_SIGNATURES.map((signature) => encodeLatin1(signature));
  },
  AppendingTiffWriter,
  /** The names of the compressions, by their numbers. */
  COMPRESSION_INFO,
  /** The numbers of the compressions, by their names. */
  COMPRESSION_INFO_REV,
  IFDRational,
  /** Another name for `ImageFileDirectory_v1`. */
  ImageFileDirectory: ImageFileDirectory_v1,
  ImageFileDirectory_v1,
  ImageFileDirectory_v2,
  TiffImageFile,
  OSUBFILETYPE: 255 as const,
  IMAGEWIDTH: 256 as const,
  IMAGELENGTH: 257 as const,
  BITSPERSAMPLE: 258 as const,
  COMPRESSION: 259 as const,
  PHOTOMETRIC_INTERPRETATION: 262 as const,
  FILLORDER: 266 as const,
  IMAGEDESCRIPTION: 270 as const,
  STRIPOFFSETS: 273 as const,
  SAMPLESPERPIXEL: 277 as const,
  ROWSPERSTRIP: 278 as const,
  STRIPBYTECOUNTS: 279 as const,
  X_RESOLUTION: 282 as const,
  Y_RESOLUTION: 283 as const,
  PLANAR_CONFIGURATION: 284 as const,
  RESOLUTION_UNIT: 296 as const,
  TRANSFERFUNCTION: 301 as const,
  SOFTWARE: 305 as const,
  DATE_TIME: 306 as const,
  ARTIST: 315 as const,
  PREDICTOR: 317 as const,
  COLORMAP: 320 as const,
  TILEWIDTH: 322 as const,
  TILELENGTH: 323 as const,
  TILEOFFSETS: 324 as const,
  TILEBYTECOUNTS: 325 as const,
  SUBIFD: 330 as const,
  EXTRASAMPLES: 338 as const,
  SAMPLEFORMAT: 339 as const,
  JPEGTABLES: 347 as const,
  YCBCRSUBSAMPLING: 530 as const,
  REFERENCEBLACKWHITE: 532 as const,
  COPYRIGHT: 33432 as const,
  IPTC_NAA_CHUNK: 33723 as const,
  PHOTOSHOP_CHUNK: 34377 as const,
  ICCPROFILE: 34675 as const,
  EXIFIFD: 34665 as const,
  XMP: 700 as const,
  IMAGEJ_META_DATA_BYTE_COUNTS: 50838 as const,
  IMAGEJ_META_DATA: 50839 as const,
};

export declare namespace TiffImagePlugin {
  type AppendingTiffWriter = InstanceType<typeof TiffImagePlugin.AppendingTiffWriter>;
  type IFDRational = InstanceType<typeof TiffImagePlugin.IFDRational>;
  type ImageFileDirectory = InstanceType<typeof TiffImagePlugin.ImageFileDirectory>;
  type ImageFileDirectory_v1 = InstanceType<typeof TiffImagePlugin.ImageFileDirectory_v1>;
  type ImageFileDirectory_v2 = InstanceType<typeof TiffImagePlugin.ImageFileDirectory_v2>;
  type TiffImageFile = InstanceType<typeof TiffImagePlugin.TiffImageFile>;
}
