// The index of a multi-picture file (CIPA DC-007): a TIFF directory in an APP2 segment of the first picture.

import { concatBytes, encodeLatin1, ImageFileDirectory_v2, viewOf } from "@pillow-ts/core/plugin";
import { BytesIO } from "@pillow-ts/core/public";

const VERSION = 0xb000;
export const PICTURE_COUNT = 0xb001;
export const ENTRIES = 0xb002;
const ENTRY_BYTES = 16;
const PRIMARY_PICTURE = 0x030000;

const PICTURE_TYPES: Partial<Record<number, string>> = {
  0x000000: "Undefined",
  0x010001: "Large Thumbnail (VGA Equivalent)",
  0x010002: "Large Thumbnail (Full HD Equivalent)",
  0x020001: "Multi-Frame Image (Panorama)",
  0x020002: "Multi-Frame Image: (Disparity)",
  0x020003: "Multi-Frame Image: (Multi-Angle)",
  [PRIMARY_PICTURE]: "Baseline MP Primary Image",
};

/** One picture of an MPO file. `DataOffset` counts from the index, and is 0 for the first. */
export interface MpEntry {
  /** What kind of picture it is. */
  Attribute: {
    /** Whether other pictures depend on it. */
    DependentParentImageFlag: boolean;
    /** Whether it depends on another picture. */
    DependentChildImageFlag: boolean;
    /** Whether it stands for the whole file. */
    RepresentativeImageFlag: boolean;
    /** Bits without a meaning. */
    Reserved: number;
    /** How it is stored. */
    ImageDataFormat: "JPEG";
    /** Its role, in words. */
    MPType: string;
  };
  /** Its length in bytes. */
  Size: number;
  /** Where it starts. */
  DataOffset: number;
  /** The first picture that depends on it, or 0. */
  EntryNo1: number;
  /** The second picture that depends on it, or 0. */
  EntryNo2: number;
}

/** The tags of an MPO file's index. */
export interface MpIndex {
  [tag: number]: unknown;
  /** The number of pictures. */
  0xb001: number;
  /** The pictures. */
  0xb002: MpEntry[];
}

function readEntry(entries: DataView, at: number, littleEndian: boolean): MpEntry {
  const flags = entries.getUint32(at, littleEndian);
  if ((flags >> 24) & 7) throw new SyntaxError("the MP index lists a picture that is not a JPEG");
  return {
    Attribute: {
      DependentParentImageFlag: (flags & (1 << 31)) !== 0,
      DependentChildImageFlag: (flags & (1 << 30)) !== 0,
      RepresentativeImageFlag: (flags & (1 << 29)) !== 0,
      Reserved: (flags >> 27) & 3,
      ImageDataFormat: "JPEG",
      MPType: PICTURE_TYPES[flags & 0xffffff] ?? "Unknown",
    },
    Size: entries.getUint32(at + 4, littleEndian),
    DataOffset: entries.getUint32(at + 8, littleEndian),
    EntryNo1: entries.getUint16(at + 12, littleEndian),
    EntryNo2: entries.getUint16(at + 14, littleEndian),
  };
}

/** Throws a SyntaxError if the index is malformed. */
export function readMpIndex(data: Uint8Array): MpIndex {
  const tags = new ImageFileDirectory_v2(data.subarray(0, 8));
  tags.loadAt(new BytesIO(data), tags.next);
  const [count, entries] = [tags.get(PICTURE_COUNT), tags.get(ENTRIES)];
  if (typeof count !== "number" || !Number.isInteger(count)) {
    throw new SyntaxError("the MP index has no number of pictures");
  }
  if (!(entries instanceof Uint8Array) || entries.length < count * ENTRY_BYTES) {
    throw new SyntaxError(`the MP index lacks entries for its ${count} pictures`);
  }
  const entryAt = (_: unknown, i: number): MpEntry =>
    readEntry(viewOf(entries), i * ENTRY_BYTES, tags.layout.littleEndian);
  return {
    ...Object.fromEntries(tags),
    [PICTURE_COUNT]: count,
    [ENTRIES]: Array.from({ length: count }, entryAt),
  };
}

/** The room that Pillow gives the index. */
export function mpIndexBytes(pictures: number): number {
  return 66 + ENTRY_BYTES * pictures;
}

/** The index, to be placed at `offset` of the file, for pictures of these sizes that follow one another. */
export function writeMpIndex(sizes: readonly number[], offset: number): Uint8Array {
  const entries = new Uint8Array(sizes.length * ENTRY_BYTES);
  const view = viewOf(entries);
  let start = 0;
  sizes.forEach((size, i) => {
    view.setUint32(i * ENTRY_BYTES, i === 0 ? PRIMARY_PICTURE : 0, true);
    view.setUint32(i * ENTRY_BYTES + 4, size, true);
    view.setUint32(i * ENTRY_BYTES + 8, i === 0 ? 0 : start - offset, true);
    start += size;
  });
  const tags = new ImageFileDirectory_v2();
  tags.set(VERSION, encodeLatin1("0100")).set(PICTURE_COUNT, sizes.length).set(ENTRIES, entries);
  const header = tags.layout.header();
  return concatBytes([header, tags.tobytes(header.length)]);
}
