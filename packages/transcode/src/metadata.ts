// The save options that carry a frame's metadata over.

import { forgetOrientation, warn } from "@pillow-ts/core/plugin";
import { ExifTags, type Image, type Mode, type Size } from "@pillow-ts/core/public";
import {
  decodeText,
  decodeXmp,
  holdsCoordinates,
  removeLocation,
  xmpWithoutLocation,
} from "@pillow-ts/metadata";
import type { MetadataKind } from "./options.ts";
import { isTagged } from "./tags.ts";
import { refusalOf, type Target } from "./target.ts";

const { Base, IFD } = ExifTags;

/** In a TIFF, EXIF shares a directory with the tags that describe the pixels. These are EXIF's. */
const DESCRIPTIVE_TAGS: readonly number[] = [
  ...[Base.DocumentName, Base.ImageDescription, Base.Make, Base.Model, Base.Software, Base.DateTime],
  ...[Base.Artist, Base.HostComputer, Base.Rating, Base.RatingPercent, Base.Copyright],
  ...[Base.XPTitle, Base.XPComment, Base.XPAuthor, Base.XPKeywords, Base.XPSubject, IFD.Exif, IFD.GPSInfo],
];
/** Tags that were true of the source's pixels only. */
const PIXEL_TAGS: readonly number[] = [
  ...[Base.Orientation, Base.ImageWidth, Base.ImageLength, Base.Compression, Base.PhotometricInterpretation],
  ...[Base.BitsPerSample, Base.SamplesPerPixel, Base.XResolution, Base.YResolution, Base.ResolutionUnit],
];
const SRGB = 1;
/** Any format with a place for a block takes one of this length. */
const SAFE_BYTES = 60_000;

/** What a frame has become, as far as its metadata must follow. */
export interface Outcome {
  mode: Mode;
  dpi: Size | undefined;
  profile: Uint8Array | null | undefined;
}

/** Leaves the frame's `getexif()` with the tags that are asked for, and still true. */
function pruneExif(frame: Image, kinds: readonly MetadataKind[], { profile }: Outcome): Image.Exif {
  const exif = frame.getexif();
  exif.delete(Base.XMLPacket);
  for (const tag of [...exif.keys()]) {
    const isTrue = isTagged(frame) ? DESCRIPTIVE_TAGS.includes(tag) : !PIXEL_TAGS.includes(tag);
    if (!isTrue || !kinds.includes(tag === IFD.GPSInfo ? "gps" : "exif")) exif.delete(tag);
  }
  const details = exif.get_ifd(IFD.Exif);
  for (const tag of [Base.ExifImageWidth, Base.ExifImageHeight]) details.delete(tag);
  if (!kinds.includes("gps")) removeLocation(exif);
  if (frame.info.icc_profile && !profile && details.has(Base.ColorSpace)) details.set(Base.ColorSpace, SRGB);
  // The directories are read on demand, in the file's layout, and a block is never BigTIFF.
  for (const group of [IFD.GPSInfo, IFD.Interop]) exif.get_ifd(group);
  exif.bigtiff = false;
  return exif;
}

/** Some programs put the packet into EXIF, and some into a chunk of plain text. From there it moves to `info`. */
function gatherXmp(frame: Image): void {
  const found = frame.info.xmp ?? frame.info["XML:com.adobe.xmp"] ?? frame.getexif().get(Base.XMLPacket);
  if (typeof found === "string") frame.info.xmp = new TextEncoder().encode(found);
  else if (found instanceof Uint8Array) frame.info.xmp = found;
}

/** The packet as UTF-8, which is all that JPEG and PNG allow. */
function xmpOf({ info: { xmp } }: Image, kinds: readonly MetadataKind[]): Uint8Array | undefined {
  if (!xmp?.length) return undefined;
  const packet = decodeXmp(xmp);
  try {
    return new TextEncoder().encode(kinds.includes("gps") ? packet : xmpWithoutLocation(packet));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    warn(`the XMP data is left out, as it may hold the location: ${error.message}`);
    return undefined;
  }
}

function commentOf(
  { info: { comment } }: Image,
  kinds: readonly MetadataKind[],
): Uint8Array | string | undefined {
  if (typeof comment !== "string" && !(comment instanceof Uint8Array)) return undefined;
  if (kinds.includes("gps") || !holdsCoordinates(typeof comment === "string" ? comment : decodeText(comment)))
    return comment;
  warn("the comment is left out: it holds coordinates");
  return undefined;
}

/** `frame` is loaded. Its metadata is changed on the way. */
export function metadataOptions(
  frame: Image,
  outcome: Outcome,
  target: Target,
  kinds: readonly MetadataKind[],
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  const fits = (name: string, block: Uint8Array | string): boolean =>
    block.length <= SAFE_BYTES || !refusalOf(target.id, outcome.mode, { [name]: block });
  function carry(name: string, block: Uint8Array | string | undefined, label: string): void {
    if (!block?.length) return;
    if (!target.options.includes(name)) warn(`${label} is left out: it cannot be saved in ${target.id}`);
    else if (!fits(name, block)) warn(`${label} is left out: it is too long for ${target.id}`);
    else options[name] = block;
  }

  if (kinds.includes("xmp")) gatherXmp(frame);
  if (kinds.length > 0) forgetOrientation(frame);
  if (kinds.includes("exif") || kinds.includes("gps")) {
    const exif = pruneExif(frame, kinds, outcome);
    if (exif.size > 0 && !fits("exif", exif.tobytes()) && exif.get_ifd(IFD.Exif).delete(IFD.MakerNote))
      warn(`the maker's note is left out of the EXIF data: it is too long for ${target.id}`);
    if (exif.size > 0) carry("exif", exif.tobytes(), "the EXIF data");
  }
  if (kinds.includes("xmp")) carry("xmp", xmpOf(frame, kinds), "the XMP data");
  if (kinds.includes("comment")) carry("comment", commentOf(frame, kinds), "the comment");
  if (outcome.dpi) options.dpi = outcome.dpi;
  if (outcome.profile) options.icc_profile = outcome.profile;
  return options;
}
