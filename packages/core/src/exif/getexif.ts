import { Base, blockOfPage, Exif, ImageFileDirectory_v2 } from "@pillow-ts/metadata";
import { type BinaryReader, warn } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import type { ImageFile } from "../io/image-file.ts";
import { orientationInXmp, textOf } from "./orientation.ts";

const cache = new WeakMap<Image, { exif: Exif; frame: unknown }>();

/** The blocks that were made from a TIFF page's tags, and so hold only some of them. */
const excerpts = new WeakSet<Uint8Array>();

/** `info.exif` for a TIFF page: its tags about the picture, without the orientation. Null if there are none. */
export function exifOfPage(fp: BinaryReader, page: ImageFileDirectory_v2): Uint8Array | null {
  const block = blockOfPage(fp, page);
  if (block) excerpts.add(block);
  return block;
}

/** ImageMagick's PNG text: a blank line, the profile's name, its length, and then lines of hexadecimal. */
function decodeRawProfile(text: string): Uint8Array {
  const digits = text.split("\n").slice(3).join("").replace(/\s/g, "");
  return new Uint8Array(digits.length >> 1).map((_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

function directoryOf(im: Image): ImageFileDirectory_v2 | null {
  return "tag_v2" in im && im.tag_v2 instanceof ImageFileDirectory_v2 ? im.tag_v2 : null;
}

function loadTags(exif: Exif, im: Image): void {
  const profile = im.info["Raw profile type exif"];
  const directory = directoryOf(im);
  if (im.info.exif != null && !(directory && excerpts.has(im.info.exif))) {
    exif.load(im.info.exif);
  } else if (profile != null) {
    exif.load(decodeRawProfile(textOf(profile)));
  } else if (directory) {
    exif.loadDirectory((im as ImageFile).fp, directory);
  } else {
    exif.load(new Uint8Array(0));
  }
}

/** One object per image, so that changes to it last until the image moves to a frame with other tags. */
export function getexif(im: Image): Exif {
  const frame = directoryOf(im) ?? im.tell();
  const cached = cache.get(im);
  if (cached?.frame === frame) return cached.exif;

  const exif = cached?.exif ?? new Exif();
  try {
    loadTags(exif, im);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    warn("the EXIF data is ignored, because it does not start with a TIFF header");
  }
  const orientation = exif.has(Base.Orientation) ? null : orientationInXmp(im);
  if (orientation !== null) exif.set(Base.Orientation, orientation);
  cache.set(im, { exif, frame });
  return exif;
}

/** For the end of `seek`: gives the new frame's tags to an `Exif` that the caller still holds. */
export function refreshExif(im: Image): void {
  if (cache.has(im)) getexif(im);
}
