import { Base, Exif, ImageFileDirectory_v2 } from "@pillow-ts/metadata";
import { warn } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import type { ImageFile } from "../io/image-file.ts";
import { orientationInXmp, textOf } from "./orientation.ts";

const cache = new WeakMap<Image, { exif: Exif; frame: unknown }>();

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
  if (im.info.exif != null) {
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
    warn("Corrupt EXIF data: it does not start with a TIFF header, and is ignored");
  }
  const orientation = exif.has(Base.Orientation) ? null : orientationInXmp(im);
  if (orientation !== null) exif.set(Base.Orientation, orientation);
  cache.set(im, { exif, frame });
  return exif;
}
