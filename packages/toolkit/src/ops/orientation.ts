import { bind, checkImage, decodeLatin1, encodeLatin1, type Image, Transpose } from "@pillow-ts/core";

/** Turns the picture upside down, top to bottom. */
export function flip(image: Image): Image {
  return checkImage(image).transpose(Transpose.FLIP_TOP_BOTTOM);
}

/** Swaps left and right. */
export function mirror(image: Image): Image {
  return checkImage(image).transpose(Transpose.FLIP_LEFT_RIGHT);
}

const ORIENTATION_TAG = 0x0112;
const RAW_PROFILE = "Raw profile type exif";
const XMP_ORIENTATION = /tiff:Orientation="\d"|<tiff:Orientation>\d<\/tiff:Orientation>/g;

/** What sets each orientation upright. */
const CORRECTIONS = new Map<unknown, Transpose>([
  [2, Transpose.FLIP_LEFT_RIGHT],
  [3, Transpose.ROTATE_180],
  [4, Transpose.FLIP_TOP_BOTTOM],
  [5, Transpose.TRANSPOSE],
  [6, Transpose.ROTATE_270],
  [7, Transpose.TRANSVERSE],
  [8, Transpose.ROTATE_90],
]);

function withoutOrientation(xmp: unknown): unknown {
  if (typeof xmp === "string") return xmp.replace(XMP_ORIENTATION, "");
  if (xmp instanceof Uint8Array) return encodeLatin1(decodeLatin1(xmp).replace(XMP_ORIENTATION, ""));
  return Array.isArray(xmp) ? xmp.map(withoutOrientation) : xmp;
}

function forgetOrientation(image: Image): void {
  const { info } = image;
  const exif = image.getexif();
  if (!exif.delete(ORIENTATION_TAG)) return;
  if ("exif" in info) info.exif = exif.tobytes();
  else if (RAW_PROFILE in info) {
    info[RAW_PROFILE] = Array.from(exif.tobytes(), (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  for (const key of ["XML:com.adobe.xmp", "xmp"]) if (key in info) info[key] = withoutOrientation(info[key]);
}

const EXIF_TRANSPOSE = { name: "exif_transpose", positional: [], named: ["in_place"] } as const;

/** Sets a photo upright by its EXIF or XMP orientation, and removes that tag. */
export function exif_transpose(image: Image, options?: { in_place?: false }): Image;
export function exif_transpose(image: Image, options: { in_place: true }): null;
export function exif_transpose(image: Image, options?: { in_place?: boolean }): Image | null;
export function exif_transpose(image: Image, ...args: unknown[]): Image | null {
  const { in_place } = bind<{ in_place?: boolean }>(EXIF_TRANSPOSE, args);
  checkImage(image).load();
  const correction = CORRECTIONS.get(image.getexif().get(ORIENTATION_TAG));
  if (correction === undefined) return in_place ? null : image.copy();

  const upright = image.transpose(correction);
  if (in_place) {
    image.im.release();
    image.im = upright.im;
  }
  forgetOrientation(in_place ? image : upright);
  return in_place ? null : upright;
}
