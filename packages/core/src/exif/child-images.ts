import {
  Base,
  DirectoryLayout,
  IFD,
  ImageFileDirectory_v2,
  itemsOf,
  readAt,
  type TagMap,
} from "@pillow-ts/metadata";
import { type BinaryReader, concatBytes, OSError } from "@pillow-ts/platform";
import { decodingPicture } from "../budget.ts";
import type { ImageFile } from "../io/image-file.ts";
import { open } from "../io/open.ts";

/** Each child is decoded. A pyramid has a few dozen. */
const MAX_CHILD_IMAGES = 256;

/** The same TIFF structure, seen through another header. */
function withHeader(fp: BinaryReader, header: Uint8Array): BinaryReader {
  return {
    seek: (offset, whence) => fp.seek(offset, whence),
    tell: () => fp.tell(),
    read(count) {
      const start = fp.tell();
      const bytes = fp.read(count);
      const replaced = header.subarray(start, start + bytes.length);
      return replaced.length === 0 ? bytes : concatBytes([replaced, bytes.subarray(replaced.length)]);
    },
  };
}

function embeddedJpeg(fp: BinaryReader, tags: TagMap): Uint8Array | null {
  const offset = tags.get(Base.JpegIFOffset);
  return offset ? readAt(fp, Number(offset), Number(tags.get(Base.JpegIFByteCount))) : null;
}

export function childImages(im: ImageFile): ImageFile[] {
  const exif = im.getexif();
  const fp = exif.source;
  if (!fp) return [];
  const layout = new DirectoryLayout(exif.endian === "<", exif.bigtiff);
  const offsets = itemsOf(exif.get(Base.SubIFDs, []))
    .filter((offset) => typeof offset === "number")
    .filter(Number.isSafeInteger)
    .filter((offset) => offset > 0);
  if (offsets.length > MAX_CHILD_IMAGES) {
    throw new OSError(`the file lists ${offsets.length} child images; the limit is ${MAX_CHILD_IMAGES}`);
  }

  const sources = offsets.map((offset) => {
    const tags = new ImageFileDirectory_v2(layout.header()).loadAt(fp, offset);
    return embeddedJpeg(fp, tags) ?? withHeader(fp, layout.header(offset));
  });
  const thumbnail = embeddedJpeg(fp, exif.get_ifd(IFD.IFD1));
  const children = [...sources, ...(thumbnail ? [thumbnail] : [])].map((source) => open(source, []));
  // All can point to the same few bytes, so together they are held to the limit of one image.
  const pixels = children.reduce((sum, { width, height }) => sum + width * height, 0);
  decodingPicture(pixels, "the set of child images", () => children.forEach((child) => child.load()));
  return children;
}
