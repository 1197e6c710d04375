import { IFD } from "@pillow-ts/metadata";
import type { Image } from "../image.ts";

/** For a format's `_getexif`: the main tags and those of the Exif directory in one object, with GPS's nested. */
export function mergedExif(im: Image): Record<number, unknown> | null {
  const exif = im.getexif();
  if (!im.info.exif && !im.info["Raw profile type exif"]) return null;
  const tags: Record<number, unknown> = Object.fromEntries([...exif, ...exif.get_ifd(IFD.Exif)]);
  if (exif.has(IFD.GPSInfo)) tags[IFD.GPSInfo] = Object.fromEntries(exif.get_ifd(IFD.GPSInfo));
  return tags;
}
