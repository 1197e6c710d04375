import type { Image } from "@pillow-ts/core/public";

type Directory = { get(tag: number): unknown };

/** Whether the image is a page of TIFF, or of a format that is built on it. */
export function isTagged(im: Image): im is Image & { tag_v2: Directory } {
  return "tag_v2" in im;
}

/** The first number in one of the page's own tags, or NaN. */
export function numberInTag(im: Image, tag: number): number {
  const value = isTagged(im) ? im.tag_v2.get(tag) : undefined;
  return Number(Array.isArray(value) ? value[0] : value);
}
