// EXIF as formats other than TIFF hold it: a marker, and then a classic TIFF structure.

import {
  asBytes,
  type BinaryReader,
  type BytesLike,
  concatBytes,
  encodeLatin1,
  isBytesLike,
  ValueError,
  warn,
} from "@pillow-ts/platform";
import { Base, IFD } from "../tags/exif-tags.ts";
import { ImageFileDirectory_v2 } from "./directory.ts";
import { Exif, EXIF_MARKER, withoutMarker } from "./exif.ts";
import { DirectoryLayout, isTiffHeader } from "./layout.ts";
import { ImageFileDirectory_v1 } from "./legacy-directory.ts";
import { isTags, type Tags } from "./values.ts";

/** What the `exif` option of `save` takes: an `Image.Exif`, tags in a Map or an object, or the bytes of a block. */
export type ExifSource = Exif | Tags | BytesLike;

/** What one JPEG segment holds. */
const MAX_PORTABLE_BYTES = 65533;
/** Longer text is data, such as a microscope's XML, and no caption. */
const MAX_CAPTION_LENGTH = 8192;

function toBlock(directory: ImageFileDirectory_v2): Uint8Array {
  // These locate the pixels of the TIFF that the tags came from, and can fill a block many times over.
  for (const tag of [
    Base.StripOffsets,
    Base.StripByteCounts,
    Base.TileOffsets,
    Base.TileByteCounts,
    Base.SubIFDs,
  ])
    directory.delete(tag);
  directory.layout = new DirectoryLayout(directory.layout.littleEndian);
  const header = directory.layout.header();
  return concatBytes([encodeLatin1(EXIF_MARKER), header, directory.tobytes(header.length)]);
}

function directoryOf(tags: Tags): ImageFileDirectory_v2 {
  if (tags instanceof Exif) return tags.toDirectory();
  const source = tags instanceof ImageFileDirectory_v1 ? tags.to_v2() : tags;
  if (!(source instanceof ImageFileDirectory_v2)) return new Exif().update(source).toDirectory();
  const directory = new ImageFileDirectory_v2(source.layout.header()).update(source);
  for (const tag of [IFD.Exif, IFD.GPSInfo]) if (!isTags(directory.get(tag))) directory.delete(tag);
  return directory;
}

/**
 * The block for the `exif` option of `save`, which starts with one `Exif\0\0` marker however it was given. It is empty
 * for no EXIF. Bytes that are no EXIF come back as they are.
 */
export function exifBytes(exif: unknown): Uint8Array {
  const maker = exif as { tobytes?(offset: number): unknown } | null | undefined;
  const isForeignObject =
    !(exif instanceof Map) && !isBytesLike(exif) && typeof maker?.tobytes === "function";
  if (isTags(exif) && !isForeignObject) return toBlock(directoryOf(exif));
  const given = isForeignObject ? maker.tobytes?.(8) : (exif ?? new Uint8Array(0));
  const bytes = asBytes(given, "exif, unless it is an Image.Exif or a Map of tags,");
  const structure = withoutMarker(bytes);
  return isTiffHeader(structure) ? concatBytes([encodeLatin1(EXIF_MARKER), structure]) : bytes;
}

/** The tags of a TIFF page that tell of the picture and not of its storage, as a block. Null if it has none. */
export function blockOfPage(fp: BinaryReader, page: ImageFileDirectory_v2): Uint8Array | null {
  const telling = [
    ...[
      Base.ImageDescription,
      Base.Make,
      Base.Model,
      Base.Software,
      Base.DateTime,
      Base.Artist,
      Base.Copyright,
    ],
    ...[Base.Rating, Base.XPTitle, Base.XPComment, Base.XPAuthor, Base.XPKeywords, Base.XPSubject],
    ...[IFD.Exif, IFD.GPSInfo],
  ].filter((tag) => page.has(tag) && !((page.get(tag) as ArrayLike<unknown>).length > MAX_CAPTION_LENGTH));
  if (telling.length === 0) return null;

  const tags = new ImageFileDirectory_v2(page.layout.header());
  for (const tag of telling) tags.copyTag(page, tag);
  const exif = new Exif();
  exif.loadDirectory(fp, tags);
  try {
    const block = exifBytes(exif);
    const wasTooLong = block.length > MAX_PORTABLE_BYTES && exif.get_ifd(IFD.Exif).delete(IFD.MakerNote);
    return wasTooLong ? exifBytes(exif) : block;
  } catch (error) {
    // A damaged tag must not cost the picture.
    if (!(error instanceof ValueError)) throw error;
    warn(`this TIFF page has no info.exif, because ${error.message}`);
    return null;
  }
}
