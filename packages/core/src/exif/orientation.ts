import { Base, itemsOf } from "@pillow-ts/metadata";
import { Transpose } from "@pillow-ts/pixels";
import { decodeLatin1, encodeLatin1 } from "@pillow-ts/platform";
import type { Image } from "../image.ts";

/** Where `info` holds XMP: as bytes, and in a PNG also as text. */
const XMP_KEYS = ["XML:com.adobe.xmp", "xmp"];
const XMP_ORIENTATION = /tiff:Orientation="\d"|<tiff:Orientation>\d<\/tiff:Orientation>/g;

/** The turn that shows an image upright, or null if it needs none. */
export function uprightingTurn(im: Image): Transpose | null {
  const { FLIP_LEFT_RIGHT, ROTATE_180, FLIP_TOP_BOTTOM, TRANSPOSE, ROTATE_270, TRANSVERSE, ROTATE_90 } =
    Transpose;
  const turns = [FLIP_LEFT_RIGHT, ROTATE_180, FLIP_TOP_BOTTOM, TRANSPOSE, ROTATE_270, TRANSVERSE, ROTATE_90];
  const [first] = itemsOf(im.getexif().get(Base.Orientation, 1));
  // A tag of the type BYTE holds bytes.
  const orientation = first instanceof Uint8Array ? first[0] : first?.valueOf();
  return (typeof orientation === "number" ? turns[orientation - 2] : null) ?? null;
}

/** Removes the orientation from `getexif()` and from the XMP data, once the pixels have been turned. */
export function forgetOrientation(im: Image): void {
  im.getexif().delete(Base.Orientation);
  for (const key of XMP_KEYS) {
    const xmp = im.info[key];
    if (!xmp) continue;
    const text = textOf(xmp).replace(XMP_ORIENTATION, "");
    im.info[key] = xmp instanceof Uint8Array ? encodeLatin1(text) : text;
  }
}

/** The text in a member of `info`, which may be bytes, a string or a String object. */
export function textOf(value: unknown): string {
  return value instanceof Uint8Array ? decodeLatin1(value) : String(value);
}

export function orientationInXmp({ info }: Image): number | null {
  const xmp = textOf(XMP_KEYS.map((key) => info[key]).find(Boolean) ?? "");
  const match = /tiff:Orientation(?:="|>)(\d)/.exec(xmp);
  return match && Number(match[1]);
}
