// Which items of a HEIF file are pictures in their own right, and what their headers say.

import { decodeLatin1, encodeLatin1, show } from "@pillow-ts/core/plugin";
import type { BinaryReader, ImageInfo, Size } from "@pillow-ts/core/public";
import { findBox } from "../isobmff/boxes.ts";
import type { Item, Items } from "../isobmff/items.ts";
import { overwriteOrientation, readMetadata } from "../isobmff/metadata.ts";
import { alphaOf, cleanAperture, firstCoded, storedSize } from "../isobmff/picture.ts";
import { surveyStream } from "./hevc.ts";

export const PICTURE_TYPES = ["hvc1", "grid", "iden", "iovl"];
const XMP_ORIENTATION = /(tiff:Orientation(?:="|>))(\d)/g;
/** Where an "hvcC" box has the depth of luma, less 8. */
const LUMA_DEPTH = 17;

/** Tiles, thumbnails, alpha and depth are parts of other pictures. */
function standsAlone({ type, isHidden, links, backlinks }: Item): boolean {
  const isTile = backlinks.get("dimg")?.some((whole) => whole.type === "grid");
  return PICTURE_TYPES.includes(type) && !isHidden && !isTile && !links.has("thmb") && !links.has("auxl");
}

/** In the file's order. The primary one is always among them. */
export function listPictures({ all, primary }: Items): Item[] {
  if (!primary) throw new SyntaxError("it has no still picture, and HEVC video is not read");
  const { type } = firstCoded(primary);
  if (type !== "hvc1")
    throw new SyntaxError(`its picture is coded as ${show(type)}, and only "hvc1" is read`);
  return all.filter((item) => item === primary || standsAlone(item));
}

export function uprightSize(item: Item): Size {
  let size = storedSize(item);
  for (const property of item.properties) {
    if (property.type === "irot" && property.bytes[0] & 1) size = [size[1], size[0]];
    const region = property.type === "clap" && cleanAperture(property.rewound(), size);
    if (region) size = [region[2] - region[0], region[3] - region[1]];
  }
  return size;
}

/** A grid may have its alpha in its tiles, and libheif goes by the first. An overlay uses up that of its parts. */
export const hasAlpha = (item: Item): boolean =>
  alphaOf(item) !== undefined || (item.type !== "iovl" && alphaOf(firstCoded(item)) !== undefined);

/** The pixels come upright, so no tag may ask for another turn. Returns what the tags said, unless that was 1. */
function resetOrientation(info: ImageInfo): number | null {
  let original = info.exif ? overwriteOrientation(info.exif, 1) : null;
  if (info.xmp) {
    const text = decodeLatin1(info.xmp).replace(XMP_ORIENTATION, (_, name: string, digit: string) => {
      original ??= Number(digit);
      return `${name}1`;
    });
    info.xmp = encodeLatin1(text);
  }
  return original === 1 ? null : original;
}

export function infoOf(fp: BinaryReader, item: Item): ImageInfo {
  const config = findBox(firstCoded(item).properties, "hvcC")?.bytes ?? new Uint8Array(0);
  const info = readMetadata(fp, item, (start) => surveyStream(config, start).cicp);
  info.bit_depth = 8 + (config[LUMA_DEPTH] & 7);
  info.original_orientation = resetOrientation(info);
  return info;
}
