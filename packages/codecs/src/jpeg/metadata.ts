// What application segments and comments add to `info`. A segment that is cut short gives what it has.

import { concatBytes, hasSignature, viewOf } from "@pillow-ts/core/plugin";
import type { Image, ImageInfo } from "@pillow-ts/core/public";
import { Marker, readUint16, Signature } from "./markers.ts";

export interface Segment {
  marker: number;
  body: Uint8Array;
  /** Where the body starts in the file. */
  offset: number;
}

const CM_PER_INCH = 2.54;
const PHOTOSHOP_RESOLUTION = 0x03ed;
const [X_RESOLUTION, RESOLUTION_UNIT] = [0x011a, 0x0128];

function readJfif(info: ImageInfo, body: Uint8Array): void {
  if (body.length < 7) return;
  info.jfif = readUint16(body, 5);
  info.jfif_version = [body[5], body[6]];
  if (body.length < 12) return;
  const [unit, x, y] = [body[7], readUint16(body, 8), readUint16(body, 10)];
  if (unit === 1) info.dpi = [x, y];
  if (unit === 2) info.dpi = [x * CM_PER_INCH, y * CM_PER_INCH];
  info.jfif_unit = unit;
  info.jfif_density = [x, y];
}

function readAdobe(info: ImageInfo, body: Uint8Array): void {
  if (body.length >= 7) info.adobe = readUint16(body, 5);
  if (body.length >= 12) info.adobe_transform = body[11];
}

/** Each resource is "8BIM", a code, a padded Pascal string, a size and padded data. */
function readPhotoshop(info: ImageInfo, body: Uint8Array): void {
  const resources = (info.photoshop ??= {}) as Record<number, unknown>;
  const padded = (offset: number): number => offset + (offset % 2);
  for (let at = Signature.PHOTOSHOP.length; hasSignature(body, "8BIM", at) && at + 7 <= body.length;) {
    const code = readUint16(body, at + 4);
    const start = padded(at + 7 + body[at + 6]) + 4;
    if (start > body.length) return;
    const end = start + viewOf(body).getUint32(start - 4);
    const data = body.subarray(start, end);
    if (code !== PHOTOSHOP_RESOLUTION) resources[code] = data;
    else if (data.length < 14) return;
    else {
      resources[code] = {
        XResolution: viewOf(data).getUint32(0) / 65536,
        DisplayedUnitsX: readUint16(data, 4),
        YResolution: viewOf(data).getUint32(8) / 65536,
        DisplayedUnitsY: readUint16(data, 12),
      };
    }
    at = padded(end);
  }
}

/** The parts each carry their number and the count. Null if any is missing. */
function joinProfile(parts: Uint8Array[]): Uint8Array | null {
  const at = Signature.ICC.length;
  parts.sort((a, b) => a[at] - b[at]);
  return parts[0][at + 1] === parts.length ? concatBytes(parts.map((part) => part.subarray(at + 2))) : null;
}

/** As in Pillow, only what comes before the frame header at `frameOffset` is part of the colour profile. */
export function readMetadata(info: ImageInfo, segments: readonly Segment[], frameOffset: number): void {
  const exif: Uint8Array[] = [];
  const profile: Uint8Array[] = [];
  for (const { marker, body, offset } of segments) {
    const is = (expected: number, signature: string): boolean =>
      marker === expected && hasSignature(body, signature);
    if (marker === Marker.COM) info.comment = body;
    else if (is(Marker.APP0, Signature.JFIF)) readJfif(info, body);
    else if (is(Marker.APP1, Signature.EXIF))
      exif.push(body.subarray(exif.length > 0 ? Signature.EXIF.length : 0));
    else if (is(Marker.APP1, Signature.XMP)) info.xmp = body.subarray(Signature.XMP.length);
    else if (is(Marker.APP2, Signature.FLASHPIX)) info.flashpix = body;
    else if (is(Marker.APP2, Signature.ICC) && offset < frameOffset) profile.push(body);
    else if (is(Marker.APP13, Signature.PHOTOSHOP)) readPhotoshop(info, body);
    else if (is(Marker.APP14, Signature.ADOBE)) readAdobe(info, body);
    else if (is(Marker.APP2, Signature.MPF)) {
      info.mp = body.subarray(Signature.MPF.length);
      info.mpoffset = offset + Signature.MPF.length;
    }
  }
  if (exif.length > 0) info.exif = concatBytes(exif);
  if (profile.length > 0) info.icc_profile = joinProfile(profile);
}

/** EXIF's horizontal resolution serves for both directions. It is 72 where that is missing or damaged. */
export function dpiFromExif(im: Image): [x: number, y: number] {
  let dpi = NaN;
  try {
    const exif = im.getexif();
    const [resolution, unit] = [exif.get(X_RESOLUTION), exif.get(RESOLUTION_UNIT)];
    const value = Array.isArray(resolution)
      ? Number(resolution[0]) / Number(resolution[1])
      : Number(resolution);
    if (unit !== undefined) dpi = value * (unit === 3 ? CM_PER_INCH : 1);
  } catch {
    // Damaged metadata must not keep the pixels from loading.
  }
  return Number.isFinite(dpi) ? [dpi, dpi] : [72, 72];
}
