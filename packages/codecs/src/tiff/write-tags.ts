// The tags of a page that is being written: what the caller asks for, and then what the pixels dictate.

import {
  exifBytes,
  ImageFileDirectory_v1,
  ImageFileDirectory_v2,
  type DirectoryLayout,
  profileToEmbed,
} from "@pillow-ts/core/plugin";
import { Image, type Tags, type TagValue, TiffTags } from "@pillow-ts/core/public";
import { textBytes } from "../shared/text.ts";
import { Photometric, SampleFormat, Tag } from "./constants.ts";
import { bytesOf } from "./metadata.ts";
import type { TiffSaveOptions } from "./options.ts";
import { numberOf } from "./page.ts";
import type { StoredMode } from "./pixel-format.ts";
import { TiffImageFile } from "./tiff-file.ts";
import { FULL_RANGE } from "./ycbcr.ts";

/** Tags that describe how another file stored its pixels, or point into that file. */
const STORAGE_TAGS = [
  ...[
    Tag.BitsPerSample,
    Tag.SamplesPerPixel,
    Tag.ExtraSamples,
    Tag.SampleFormat,
    Tag.ColorMap,
    Tag.FillOrder,
  ],
  ...[
    Tag.StripOffsets,
    Tag.StripByteCounts,
    Tag.FreeOffsets,
    Tag.FreeByteCounts,
    Tag.T4Options,
    Tag.T6Options,
  ],
  ...[Tag.TileWidth, Tag.TileLength, Tag.TileOffsets, Tag.TileByteCounts, Tag.SubIFDs, Tag.YCbCrSubSampling],
  ...[
    Tag.JPEGTables,
    Tag.JPEGProc,
    Tag.JpegIFOffset,
    Tag.JpegIFByteCount,
    Tag.JpegQTables,
    Tag.JpegDCTables,
    Tag.JpegACTables,
  ],
];
/** These hold for samples of one width and number. */
const RANGE_TAGS = [Tag.MinSampleValue, Tag.MaxSampleValue, Tag.SMinSampleValue, Tag.SMaxSampleValue];
const POINTER_TAGS = [Tag.ExifOffset, Tag.GPSInfo, Tag.ExifInteroperabilityOffset];

/** What a page that came from a TIFF always keeps. */
const INHERITED_TAGS: number[] = [
  Tag.ResolutionUnit,
  Tag.XResolution,
  Tag.YResolution,
  Tag.IPTCNAA,
  Tag.ImageResources,
  Tag.XMLPacket,
];
/** When compressed, it keeps all its tags but these, as in Pillow. */
const UNINHERITED_TAGS: number[] = [
  Tag.PhotometricInterpretation,
  Tag.RowsPerStrip,
  Tag.InterColorProfile,
  Tag.ReferenceBlackWhite,
  Tag.TransferFunction,
  Tag.SubfileType,
];

const NAMED_TAGS = [
  ["description", Tag.ImageDescription],
  ["resolution", Tag.XResolution],
  ["resolution", Tag.YResolution],
  ["x_resolution", Tag.XResolution],
  ["y_resolution", Tag.YResolution],
  ["resolution_unit", Tag.ResolutionUnit],
  ["software", Tag.Software],
  ["date_time", Tag.DateTime],
  ["artist", Tag.Artist],
  ["copyright", Tag.Copyright],
] as const;

function givenTags({ tiffinfo, exif }: TiffSaveOptions): Tags {
  const given = tiffinfo ?? exif ?? {};
  if (given instanceof ImageFileDirectory_v1) return given.to_v2();
  if (given instanceof Image.Exif) return given.toDirectory();
  if (given === tiffinfo || given instanceof Map) return given as Tags;
  const parsed = new Image.Exif();
  parsed.load(exifBytes(given));
  return parsed.toDirectory();
}

function inherit(
  tags: ImageFileDirectory_v2,
  { tag_v2: source, info }: TiffImageFile,
  isCompressed: boolean,
): void {
  for (const tag of source.keys()) {
    const type = source.tagtype[tag];
    // IPTC data that is typed as numbers has lost all but its first.
    if (tag === Tag.IPTCNAA && type !== TiffTags.BYTE && type !== TiffTags.UNDEFINED) continue;
    if (!INHERITED_TAGS.includes(tag) && (!isCompressed || tags.has(tag) || UNINHERITED_TAGS.includes(tag)))
      continue;
    tags.copyTag(source, tag);
    // The XMP in `info` has lost the orientation that loading applied.
    if (tag === Tag.XMLPacket && info.xmp) tags.set(tag, info.xmp);
  }
}

/** Sets a tag with its proper type, whatever type it had. */
export function putTag(tags: ImageFileDirectory_v2, tag: number, value: TagValue | undefined): void {
  if (value == null) return;
  Reflect.deleteProperty(tags.tagtype, tag);
  tags.set(tag, value);
}

/** A tag that has its default value is left out, unless it is among those `wanted`. */
function describePixels(
  tags: ImageFileDirectory_v2,
  im: Image,
  stored: StoredMode,
  wanted: Set<number>,
): void {
  const bands = im.getbands().length;
  const put = (tag: number, value?: TagValue): void => putTag(tags, tag, value);
  put(Tag.ImageWidth, im.width);
  put(Tag.ImageLength, im.height);
  put(Tag.PlanarConfiguration, 1);
  if (stored.bits > 1 || wanted.has(Tag.BitsPerSample))
    put(Tag.BitsPerSample, Array<number>(bands).fill(stored.bits));
  if (bands > 1 || wanted.has(Tag.SamplesPerPixel)) put(Tag.SamplesPerPixel, bands);
  put(Tag.ExtraSamples, stored.extra);
  if (stored.format ?? wanted.has(Tag.SampleFormat))
    put(Tag.SampleFormat, Array<number>(bands).fill(stored.format ?? SampleFormat.UNSIGNED));
  if (wanted.has(Tag.FillOrder)) put(Tag.FillOrder, 1);

  const mayInvert = bands === 1 && stored.photometric === Photometric.BLACK_IS_ZERO;
  const inverts =
    mayInvert && numberOf(tags, Tag.PhotometricInterpretation, -1) === Photometric.WHITE_IS_ZERO;
  put(Tag.PhotometricInterpretation, inverts ? Photometric.WHITE_IS_ZERO : stored.photometric);
  if (stored.photometric === Photometric.PALETTE) {
    const colors = im.getpalette("RGB") ?? [];
    put(
      Tag.ColorMap,
      Array.from({ length: 768 }, (_, i) => 256 * (colors[3 * (i & 255) + (i >> 8)] ?? 0)),
    );
  }
  if (stored.photometric === Photometric.YCBCR) {
    put(Tag.YCbCrSubSampling, [1, 1]);
    put(Tag.ReferenceBlackWhite, tags.get(Tag.ReferenceBlackWhite, FULL_RANGE));
  }
}

/** All but the tags of the compression and the strips. */
export function pageTags(
  im: Image,
  stored: StoredMode,
  options: TiffSaveOptions,
  layout: DirectoryLayout,
  isCompressed: boolean,
): ImageFileDirectory_v2 {
  const tags = new ImageFileDirectory_v2(layout.header()).update(givenTags(options));
  const wanted = new Set(tags.keys());
  if (im instanceof TiffImageFile) inherit(tags, im, isCompressed);
  const keepsSamples =
    numberOf(tags, Tag.BitsPerSample, stored.bits) === stored.bits &&
    numberOf(tags, Tag.SamplesPerPixel, im.getbands().length) === im.getbands().length;
  for (const tag of keepsSamples ? STORAGE_TAGS : [...STORAGE_TAGS, ...RANGE_TAGS]) tags.delete(tag);
  for (const tag of POINTER_TAGS) if (typeof tags.get(tag) === "number") tags.delete(tag);

  const { icc_profile: profile = im.info.icc_profile, xmp, dpi } = options;
  // A profile among the given tags is another picture's, and may be of another colour space too.
  const embedded =
    profileToEmbed(im, bytesOf(profile)) ?? profileToEmbed(im, bytesOf(tags.get(Tag.InterColorProfile)));
  tags.delete(Tag.InterColorProfile);
  putTag(tags, Tag.InterColorProfile, embedded ?? undefined);
  if (xmp !== undefined) tags.delete(Tag.XMLPacket);
  const packet = xmp ? textBytes(xmp, "xmp") : null;
  if (packet?.length) putTag(tags, Tag.XMLPacket, packet);
  for (const [name, tag] of NAMED_TAGS) putTag(tags, tag, options[name]);
  if (dpi) {
    putTag(tags, Tag.ResolutionUnit, "inch");
    putTag(tags, Tag.XResolution, dpi[0]);
    putTag(tags, Tag.YResolution, dpi[1]);
  }
  describePixels(tags, im, stored, wanted);
  return tags;
}
