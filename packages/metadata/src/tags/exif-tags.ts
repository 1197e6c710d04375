import { Base } from "./exif-base.ts";
import { namesByNumber, tagTable, type TagTable } from "./table.ts";

export { Base };

/** The numbers of the tags in the GPS directory, by name. */
export const GPS = {
  GPSVersionID: 0,
  GPSLatitudeRef: 1,
  GPSLatitude: 2,
  GPSLongitudeRef: 3,
  GPSLongitude: 4,
  GPSAltitudeRef: 5,
  GPSAltitude: 6,
  GPSTimeStamp: 7,
  GPSSatellites: 8,
  GPSStatus: 9,
  GPSMeasureMode: 10,
  GPSDOP: 11,
  GPSSpeedRef: 12,
  GPSSpeed: 13,
  GPSTrackRef: 14,
  GPSTrack: 15,
  GPSImgDirectionRef: 16,
  GPSImgDirection: 17,
  GPSMapDatum: 18,
  GPSDestLatitudeRef: 19,
  GPSDestLatitude: 20,
  GPSDestLongitudeRef: 21,
  GPSDestLongitude: 22,
  GPSDestBearingRef: 23,
  GPSDestBearing: 24,
  GPSDestDistanceRef: 25,
  GPSDestDistance: 26,
  GPSProcessingMethod: 27,
  GPSAreaInformation: 28,
  GPSDateStamp: 29,
  GPSDifferential: 30,
  GPSHPositioningError: 31,
} as const;

/** The numbers of the tags in the interoperability directory, by name. */
export const Interop = {
  InteropIndex: 0x0001,
  InteropVersion: 0x0002,
  RelatedImageFileFormat: 0x1000,
  RelatedImageWidth: 0x1001,
  RelatedImageHeight: 0x1002,
} as const;

/** The directories that `Exif.get_ifd` reads. */
export const IFD = {
  /** The camera's settings, and the dates. */
  Exif: 0x8769,
  /** Where the picture was taken. */
  GPSInfo: 0x8825,
  /** The camera maker's own tags. */
  MakerNote: 0x927c,
  /** The older spelling of `MakerNote`. */
  Makernote: 0x927c,
  /** Which rules for exchange the file follows. */
  Interop: 0xa005,
  /** The tags of the thumbnail. */
  IFD1: -1,
} as const;

/** The values of the LightSource tag. */
export const LightSource = {
  Unknown: 0,
  Daylight: 1,
  Fluorescent: 2,
  Tungsten: 3,
  Flash: 4,
  Fine: 9,
  Cloudy: 10,
  Shade: 11,
  DaylightFluorescent: 12,
  DayWhiteFluorescent: 13,
  CoolWhiteFluorescent: 14,
  WhiteFluorescent: 15,
  StandardLightA: 17,
  StandardLightB: 18,
  StandardLightC: 19,
  D55: 20,
  D65: 21,
  D75: 22,
  D50: 23,
  ISO: 24,
  Other: 255,
} as const;

/** The names of the tags in the main and Exif directories, by number. */
export const TAGS: TagTable<string> = tagTable({
  ...namesByNumber(Base),
  // TIFF/EP has numbers of its own for these.
  0x828e: "CFAPattern",
  0x920b: "FlashEnergy",
  0x920c: "SpatialFrequencyResponse",
  0x9214: "SubjectLocation",
  0x9215: "ExposureIndex",
  0x9216: "TIFF/EPStandardID",
});

/** The names of the tags in the GPS directory, by number. */
export const GPSTAGS: TagTable<string> = tagTable(namesByNumber(GPS));
