// The profile, colour codes, EXIF and XMP of a picture, as members of `info`.

import { hasSignature, isTiffHeader, readAt, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, Image, type ImageInfo } from "@pillow-ts/core/public";
import type { Fields } from "./boxes.ts";
import { type Item, tryItemData } from "./items.ts";
import { firstCoded } from "./picture.ts";
import { join } from "./write-boxes.ts";

export const XMP_TYPE = "application/rdf+xml";
export const EXIF_MARKER = "Exif\0\0";
export const ORIENTATION = 274;
const SHORT = 3;

/** The code points of ITU-T H.273. The last is 0 or 1. */
export type Cicp = [primaries: number, transfer: number, matrix: number, fullRange: number];

/** Finds the colour codes in the start of a coded item's stream. */
type CodesReader = (start: Uint8Array) => Cicp | undefined;

/** A stream's header lies within so many bytes of its start. */
const HEADER_REACH = 512;
const UNSPECIFIED = 2;

const namesSpace = ([primaries, transfer]: Cicp): boolean =>
  primaries !== UNSPECIFIED || transfer !== UNSPECIFIED;

/** Of a "colr" box of the kind "nclx". Null if it is cut short. */
export function readColorCodes(property: Fields): Cicp | null {
  const colr = property.rewound().skip(4);
  return colr.left < 7 ? null : [colr.uint(2), colr.uint(2), colr.uint(2), colr.uint(1) >> 7];
}

function readColor({ properties }: Item): ImageInfo | null {
  let info: ImageInfo | null = null;
  for (const property of properties) {
    if (property.type !== "colr") continue;
    const colr = property.rewound();
    const kind = colr.text(4);
    if ((kind === "prof" || kind === "rICC") && colr.left > 0) return { icc_profile: colr.take().slice() };
    const cicp = kind === "nclx" && readColorCodes(colr);
    if (cicp) info ??= { cicp };
  }
  return info;
}

/** The item starts with the distance to its TIFF header, which some writers get wrong or leave out. */
function toExifBlock(data: Uint8Array): Uint8Array | undefined {
  if (data.length < 12) return undefined;
  const start = [4 + viewOf(data).getUint32(0), 4, 10, 0, 6].find((at) => isTiffHeader(data.subarray(at)));
  return start === undefined ? undefined : join([EXIF_MARKER, data.subarray(start)]);
}

/** The stream's own codes count where the container names no colour space. */
function colorInfo(fp: BinaryReader, item: Item, codesOf: CodesReader): ImageInfo {
  const coded = firstCoded(item);
  const info = readColor(item) ?? readColor(coded) ?? {};
  const stated = info.cicp as Cicp | undefined;
  if (info.icc_profile || (stated && namesSpace(stated))) return info;
  const [offset, length] = coded.extents.at(0) ?? [0, 0];
  const own = codesOf(readAt(fp, offset, Math.min(length, HEADER_REACH)));
  if (!own || !namesSpace(own)) return info;
  const [, , matrix, fullRange] = stated ?? own;
  return { cicp: [own[0], own[1], matrix, fullRange] };
}

/** Metadata that the file does not hold in full is left out, since the picture may still be whole. */
export function readMetadata(fp: BinaryReader, item: Item, codesOf: CodesReader): ImageInfo {
  const info = colorInfo(fp, item, codesOf);
  const [exif, xmp] = ["Exif", XMP_TYPE].map((wanted) => {
    const found = item.backlinks.get("cdsc")?.find(({ type }) => type === wanted);
    return found && tryItemData(fp, found);
  });
  const block = exif && toExifBlock(exif);
  if (block) info.exif = block;
  if (xmp?.length) info.xmp = xmp;
  return info;
}

/** Overwrites the tag where it stands, so that maker notes and the thumbnail survive. Returns its old value, if any. */
export function overwriteOrientation(exif: Uint8Array, orientation: number): number | null {
  const tiff = viewOf(exif.subarray(EXIF_MARKER.length));
  if (tiff.byteLength < 8) return null;
  const little = hasSignature(exif, "II", EXIF_MARKER.length);
  const start = tiff.getUint32(4, little) + 2;
  if (start > tiff.byteLength) return null;
  const end = Math.min(start + 12 * tiff.getUint16(start - 2, little), tiff.byteLength);
  for (let at = start; at + 12 <= end; at += 12) {
    if (tiff.getUint16(at, little) !== ORIENTATION) continue;
    const old =
      tiff.getUint16(at + 2, little) === SHORT
        ? tiff.getUint16(at + 8, little)
        : tiff.getUint32(at + 8, little);
    tiff.setUint16(at + 2, SHORT, little);
    tiff.setUint32(at + 4, 1, little);
    tiff.setUint32(at + 8, 0);
    tiff.setUint16(at + 8, orientation, little);
    return old;
  }
  return null;
}

/** Makes `info.exif` state an orientation, adding the tag or the whole block if need be. */
export function stateOrientation(info: ImageInfo, orientation: number): void {
  if ((info.exif && overwriteOrientation(info.exif, orientation) !== null) || orientation === 1) return;
  const exif = new Image.Exif();
  if (info.exif) exif.load(info.exif);
  info.exif = exif.set(ORIENTATION, orientation).tobytes();
}
