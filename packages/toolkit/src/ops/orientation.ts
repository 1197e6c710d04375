import { bind, checkImage, forgetOrientation, type Image, Transpose, uprightingTurn } from "@pillow-ts/core";

/** Turns the picture upside down, top to bottom. */
export function flip(image: Image): Image {
  return checkImage(image).transpose(Transpose.FLIP_TOP_BOTTOM);
}

/** Swaps left and right. */
export function mirror(image: Image): Image {
  return checkImage(image).transpose(Transpose.FLIP_LEFT_RIGHT);
}

const RAW_PROFILE = "Raw profile type exif";

/** Rewrites the EXIF bytes in `info`, which a later save may use, from the edited tags. */
function storeExif(image: Image): void {
  const { info } = image;
  if ("exif" in info) info.exif = image.getexif().tobytes();
  else if (RAW_PROFILE in info) {
    info[RAW_PROFILE] = Array.from(image.getexif().tobytes(), (byte) =>
      byte.toString(16).padStart(2, "0"),
    ).join("");
  }
}

const EXIF_TRANSPOSE = { name: "exif_transpose", positional: [], named: ["in_place"] } as const;

/**
 * Sets a photo upright by its EXIF or XMP orientation, and removes that tag. With `in_place`, which is false by
 * default, it changes the image itself and returns null.
 *
 * @example
 * ```ts
 * const upright = ImageOps.exif_transpose(Image.open("sideways.jpg"));
 * ```
 */
export function exif_transpose(image: Image, options?: { in_place?: false | undefined }): Image;
export function exif_transpose(image: Image, options: { in_place: true }): null;
export function exif_transpose(image: Image, options?: { in_place?: boolean | undefined }): Image | null;
export function exif_transpose(image: Image, ...args: unknown[]): Image | null {
  const { in_place } = bind<{ in_place?: boolean | undefined }>(EXIF_TRANSPOSE, args);
  checkImage(image).load();
  const correction = uprightingTurn(image);
  if (correction === null) return in_place ? null : image.copy();

  const upright = image.transpose(correction);
  if (in_place) {
    image.im.release();
    image.im = upright.im;
  }
  const result = in_place ? image : upright;
  forgetOrientation(result);
  storeExif(result);
  return in_place ? null : upright;
}
