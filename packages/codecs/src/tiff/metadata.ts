import { encodeLatin1, exifOfPage, hasSignature, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, type ImageInfo, ImagePalette } from "@pillow-ts/core/public";
import { Photometric, Tag } from "./constants.ts";
import { numberOf, numbersOf, type Page } from "./page.ts";

const [INCH, CENTIMETRE] = [2, 3];

/** Replaces what `info` says of the page before. */
export function updateInfo(
  info: ImageInfo,
  { tags, compression, photometric, mode }: Page,
  fp: BinaryReader,
): void {
  for (const key of ["dpi", "resolution", "icc_profile", "xmp", "exif"]) Reflect.deleteProperty(info, key);
  info.compression = compression;

  const [x, y] = [numberOf(tags, Tag.XResolution, 1), numberOf(tags, Tag.YResolution, 1)];
  const unit = numberOf(tags, Tag.ResolutionUnit, -1);
  if (x !== 0 && y !== 0) {
    if (unit === CENTIMETRE) info.dpi = [x * 2.54, y * 2.54];
    if (unit === INCH || unit === -1) info.dpi = [x, y];
    if (unit !== INCH && unit !== CENTIMETRE) info.resolution = [x, y];
  }
  for (const [key, tag] of [
    ["icc_profile", Tag.InterColorProfile],
    ["xmp", Tag.XMLPacket],
  ] as const) {
    const bytes = tags.bytesOf(tag);
    if (bytes) info[key] = bytes;
  }
  // The profile is for inks that have been turned into RGB.
  if (photometric === Photometric.CMYK && mode !== "CMYK") delete info.icc_profile;
  const exif = exifOfPage(fp, tags);
  if (exif) info.exif = exif;
}

/** A tag's bytes, whether its type is BYTE, UNDEFINED or ASCII. */
export function bytesOf(value: unknown): Uint8Array | null {
  const item: unknown = Array.isArray(value) ? value[0] : value;
  return item instanceof Uint8Array ? item : typeof item === "string" ? encodeLatin1(item) : null;
}

export function paletteOf({ tags, mode }: Page): ImagePalette.ImagePalette | null {
  if (mode !== "P" && mode !== "PA") return null;
  const levels = numbersOf(tags, Tag.ColorMap);
  if (levels.length === 0 || levels.length > 3 * 256) {
    throw new SyntaxError(`its ColorMap has ${levels.length} values, where 3 to 768 are needed`);
  }
  // Some writers forget that the levels have 16 bits.
  const shift = levels.some((level) => level > 255) ? 8 : 0;
  return ImagePalette.raw(
    "RGB;L",
    Uint8Array.from(levels, (level) => level >> shift),
  );
}

/** Each resource is `8BIM`, a number, a counted name, a length and data. Name and data are padded to even sizes. */
export function readPhotoshopBlocks(bytes: Uint8Array): Record<number, { data: Uint8Array }> {
  const blocks: Record<number, { data: Uint8Array }> = {};
  const view = viewOf(bytes);
  for (let at = 0; hasSignature(bytes, "8BIM", at);) {
    const start = at + 10 + ((bytes[at + 6] + 2) & ~1);
    if (start > bytes.length) break;
    const length = view.getUint32(start - 4);
    blocks[view.getUint16(at + 4)] = { data: bytes.slice(start, start + length) };
    at = start + length + (length % 2);
  }
  return blocks;
}
