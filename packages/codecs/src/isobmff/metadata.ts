// The profile, colour codes, EXIF and XMP of a picture, as members of `info`.

import { hasSignature, isTiffHeader, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, Image, type ImageInfo } from "@pillow-ts/core/public";
import { type Item, tryItemData } from "./items.ts";
import { firstCoded } from "./picture.ts";
import { join } from "./write-boxes.ts";

export const XMP_TYPE = "application/rdf+xml";
export const EXIF_MARKER = "Exif\0\0";
export const ORIENTATION = 274;
const SHORT = 3;

/** The code points of ITU-T H.273. The last is 0 or 1. */
export type Cicp = [primaries: number, transfer: number, matrix: number, fullRange: number];

function readColor({ properties }: Item): ImageInfo | null {
  let info: ImageInfo | null = null;
  for (const property of properties) {
    if (property.type !== "colr") continue;
    const colr = property.rewound();
    const kind = colr.text(4);
    if ((kind === "prof" || kind === "rICC") && colr.left > 0) return { icc_profile: colr.take().slice() };
    if (kind === "nclx") info ??= { cicp: [colr.uint(2), colr.uint(2), colr.uint(2), colr.uint(1) >> 7] };
  }
  return info;
}

/** The item starts with the distance to its TIFF header, which some writers get wrong or leave out. */
function toExifBlock(data: Uint8Array): Uint8Array | undefined {
  if (data.length < 12) return undefined;
  const start = [4 + viewOf(data).getUint32(0), 4, 10, 0, 6].find((at) => isTiffHeader(data.subarray(at)));
  return start === undefined ? undefined : join([EXIF_MARKER, data.subarray(start)]);
}

/** Metadata that the file does not hold in full is left out, since the picture may still be whole. */
export function readMetadata(fp: BinaryReader, item: Item): ImageInfo {
  const info = readColor(item) ?? readColor(firstCoded(item)) ?? {};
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
