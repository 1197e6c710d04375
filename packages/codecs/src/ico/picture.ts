// One picture of an icon or a cursor: a PNG, or a bitmap that states twice its height and is followed by a mask.

import { hasSignature, readAt, toleratingDamage, truncatedError } from "@pillow-ts/core/plugin";
import { type BinaryReader, BytesIO, Image, type ImageFile, OSError } from "@pillow-ts/core/public";
import { Compression, pastProfile, readHeader, strideOf } from "../bmp/header.ts";
import { dib } from "../bmp/index.ts";
import { png } from "../png/index.ts";
import { openEmbedded, type Pending, pending } from "../shared/embedded.ts";
import type { IconHeader } from "./directory.ts";

const isPng = (start: Uint8Array): boolean => hasSignature(start, "\x89PNG");

/** The signature of these formats is weak, so a file is theirs only if its directory leads to a picture. */
export function checkEntry(fp: BinaryReader, { offset }: IconHeader): void {
  const start = readAt(fp, offset, 4);
  if (!isPng(start) && !(start[0] >= 12 && hasSignature(start, "\0\0\0", 1)))
    throw new SyntaxError(`there is no picture at byte ${offset}, where its directory points`);
}

/** A bitmap whose header has been read. */
export class Bitmap {
  /** The colours, not yet loaded. */
  readonly colors: ImageFile.ImageFile;
  #fp: BinaryReader;
  readonly #hasAlpha: boolean;
  readonly #colorsEnd: number;
  readonly #maskStart: number;
  /** Null if the entry ends, but for padding, where the mask would start. */
  readonly #maskStride: number | null;
  readonly #end: number;

  constructor(fp: BinaryReader, entry: IconHeader, format: string) {
    fp.seek(entry.offset);
    const colors = openEmbedded(dib, fp, format);
    fp.seek(entry.offset);
    const header = readHeader(fp);
    const { width, height, bits, compression, profile } = header;
    if (height < 2) throw new OSError(`the ${format} file is damaged: a bitmap has no rows`);
    const [[codec, , start, args]] = colors.tile;
    const [layout, ...order] = args as unknown[];
    const isCompressed = compression === Compression.RLE4 || compression === Compression.RLE8;
    if (layout === "BGRX") colors._mode = "RGBA";
    colors._size = [width, height >> 1];
    colors.tile = [[codec, null, start, [layout === "BGRX" ? "BGRA" : layout, ...order]]];

    [this.colors, this.#fp, this.#hasAlpha] = [colors, fp, colors.mode === "RGBA"];
    const entryEnd = entry.offset + entry.size;
    // The entry may be padded to whole words after it.
    const endsWithProfile =
      profile && profile.start > start && profile.start <= entryEnd && entryEnd - profile.end < 4;
    const end = endsWithProfile ? profile.start : entryEnd;
    this.#colorsEnd = isCompressed
      ? Math.max(start, end - strideOf(width, 1) * colors.height)
      : start + strideOf(width, bits) * colors.height;
    this.#maskStart = endsWithProfile ? this.#colorsEnd : pastProfile(header, this.#colorsEnd);
    const room = end - this.#maskStart;
    // Pillow writes the rows of a mask without their padding.
    const unpadded = Math.ceil(width / 8) * colors.height;
    const stride = room === unpadded ? room / colors.height : strideOf(width, 1);
    this.#maskStride = room >= 0 && room < Math.min(4, unpadded) ? null : stride;
    this.#end = Math.max(end, this.#maskStart + (this.#maskStride ?? 0) * colors.height);
    // A read past the end of the file would make a Parser wait for more.
    if (!isCompressed) colors.decodermaxblock = this.#colorsEnd - start;
  }

  /** The picture with its transparency. If `LOAD_TRUNCATED_IMAGES` lets that be lost, it has its colours' mode. */
  decode(mode: "RGBA" | "LA"): Image {
    const { colors } = this;
    colors.load();
    let picture: Image | undefined;
    toleratingDamage(() => {
      this.#checkReaches(this.#colorsEnd);
      // Bitmaps from before Windows XP have a fourth byte that is 0 throughout.
      const alpha = this.#hasAlpha && colors.getbbox() ? null : this.#readMask();
      picture = colors.convert(mode);
      if (alpha !== null) picture.putalpha(alpha);
      // Where a cursor would invert the screen, it is as blank as where it leaves it alone.
      if (alpha !== null && mode === "LA")
        picture = Image.composite(picture, Image.new(mode, picture.size), alpha);
    });
    return picture ?? (this.#hasAlpha ? colors.convert("RGB") : colors);
  }

  /** The picture as RGBA, to be decoded without the file. One that is cut short is decoded now, to know its mode. */
  detached(): Pending {
    const bytes = readAt(this.#fp, 0, this.#end);
    if (bytes.length < this.#end) return pending(this.decode("RGBA"));
    this.#fp = this.colors.fp = new BytesIO(bytes);
    return { mode: "RGBA", size: this.colors.size, decode: () => this.decode("RGBA") };
  }

  #checkReaches(end: number): void {
    if (readAt(this.#fp, end - 1, 1).length === 0)
      throw truncatedError("the file ends within an icon's bitmap");
  }

  #readMask(): Image | null {
    const { height, size } = this.colors;
    const stride = this.#maskStride;
    if (stride === null) return null;
    this.#checkReaches(this.#end);
    const bits = readAt(this.#fp, this.#maskStart, stride * height);
    return Image.frombytes("1", size, bits, "raw", "1;I", stride, -1);
  }
}

/** Reads the header of an entry's picture. */
export function openEntry(fp: BinaryReader, entry: IconHeader, format: string): ImageFile.ImageFile | Bitmap {
  if (!isPng(readAt(fp, entry.offset, 4))) return new Bitmap(fp, entry, format);
  // Lengths in directories are often wrong, and a PNG knows its own end.
  return openEmbedded(png, readAt(fp, entry.offset, 2 ** 32), format);
}
