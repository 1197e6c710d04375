import {
  asBytes,
  type BinaryReader,
  BytesIO,
  type BytesLike,
  concatBytes,
  encodeLatin1,
  equalBytes,
  hasSignature,
} from "@pillow-ts/platform";
import { Base, IFD } from "../tags/exif-tags.ts";
import { DOUBLE } from "../tags/field-types.ts";
import { lookup } from "../tags/tiff-tags.ts";
import { ImageFileDirectory_v2, TagMap } from "./directory.ts";
import { DirectoryLayout } from "./layout.ts";
import { readMakerNote } from "./maker-note.ts";
import {
  entriesOf,
  isNumeric,
  isRational,
  isTags,
  itemsOf,
  type Tags,
  type TagValue,
  tryEncodeItems,
} from "./values.ts";

export const EXIF_MARKER = "Exif\0\0";
const MAIN = 0;

/** The tags that point to directories, by the directory that they are in. */
const POINTERS: Record<number, number[] | undefined> = {
  [MAIN]: [IFD.Exif, IFD.GPSInfo],
  [IFD.Exif]: [IFD.Interop],
};

/** The TIFF structure in an EXIF block, which may start with any number of markers. */
export function withoutMarker(block: Uint8Array): Uint8Array {
  let start = 0;
  while (hasSignature(block, EXIF_MARKER, start)) start += EXIF_MARKER.length;
  return block.subarray(start);
}

/** EXIF holds a lone value as itself, even for a tag that may have several. */
function unwrapped(directory: Tags): [number, TagValue][] {
  return entriesOf(directory).map(([tag, value]) => [
    tag,
    Array.isArray(value) && value.length === 1 ? (value[0] as TagValue) : value,
  ]);
}

/** The tags of an image's main EXIF directory, by number. `get_ifd` leads to the others. */
export class Exif extends TagMap {
  /** The byte order: `"<"` for little-endian. New data is big-endian. */
  endian: "<" | ">" | null = null;
  /** Whether offsets have 64 bits. False by default. */
  bigtiff = false;

  #fp: BinaryReader | null = null;
  #data: Uint8Array | null = null;
  /** The directories as the file has them. */
  #originals = new Map<number, ImageFileDirectory_v2>();
  /** What `get_ifd` has handed out, with the caller's changes. */
  #children = new Map<number, TagMap>();
  #hidden = new Map<number, TagValue>();

  /** Replaces the tags with those of an EXIF block. Throws a SyntaxError if it is none. */
  load(data: BytesLike): void {
    const given = asBytes(data, "EXIF data");
    if (this.#data && equalBytes(this.#data, given)) return;
    const whole = given.slice();
    const bytes = withoutMarker(whole);
    this.clear();
    if (bytes.length > 0) this.load_from_fp(new BytesIO(bytes));
    this.#data = whole;
  }

  /** Replaces the tags with those of a TIFF file: the directory at `offset`, or by default its first. */
  load_from_fp(fp: BinaryReader, offset: number | null = null): void {
    this.clear();
    const directory = new ImageFileDirectory_v2(offset === null ? fp.read(16) : this.#header);
    this.loadDirectory(fp, directory.loadAt(fp, offset ?? directory.next));
  }

  /** @internal */
  loadDirectory(fp: BinaryReader, directory: ImageFileDirectory_v2): void {
    this.clear();
    this.endian = directory.layout.littleEndian ? "<" : ">";
    this.bigtiff = directory.layout.big;
    this.#fp = fp;
    this.#originals.set(MAIN, directory);
    for (const [tag, value] of unwrapped(directory)) this.set(tag, value);
  }

  /** A directory named in `ExifTags.IFD`, empty if there is none. Changes to Exif, GPSInfo and Interop are saved. */
  get_ifd(tag: number): TagMap {
    const pointer = this.#pointerTo(tag);
    if (pointer instanceof TagMap) return pointer;
    let child = this.#children.get(tag);
    if (!child) {
      const isNote = tag === IFD.MakerNote;
      child = new TagMap(
        isNote ? readMakerNote(pointer, this.get(Base.Make), this.#fp) : this.#read(tag, pointer),
      );
      this.#children.set(tag, child);
    }
    if (tag !== IFD.Exif || this.#hidden.size === 0) return child;
    return new TagMap([...child].filter(([key]) => key !== IFD.Interop && key !== IFD.MakerNote));
  }

  /** Removes the tags that only point to directories. `get_ifd` still finds those. */
  hide_offsets(): void {
    for (const tag of [IFD.Exif, IFD.GPSInfo]) {
      const pointer = this.get(tag);
      if (pointer === undefined) continue;
      this.#hidden.set(tag, pointer);
      super.delete(tag);
    }
  }

  override set(tag: number, value: TagValue): this {
    if (!isTags(value)) return super.set(tag, value);
    this.#children.delete(tag);
    return super.set(tag, new TagMap(entriesOf(value)));
  }

  /** Removes a tag, and the directory that it points to. */
  override delete(tag: number): boolean {
    this.#children.delete(tag);
    return super.delete(tag);
  }

  override clear(): void {
    super.clear();
    for (const map of [this.#originals, this.#children, this.#hidden]) map.clear();
    this.#fp = this.#data = null;
  }

  /** For `JSON.stringify`: the tags by number, with the Exif and GPS directories in place of their offsets. */
  override toJSON(): Record<number, unknown> {
    const tags = super.toJSON();
    for (const tag of [IFD.Exif, IFD.GPSInfo]) {
      const directory = this.get_ifd(tag);
      if (directory.size > 0) tags[tag] = directory.toJSON();
    }
    return tags;
  }

  /**
   * An EXIF block, with its `Exif\0\0` marker. The thumbnail is left out. `offset` is where the directory is placed,
   * by default right after the header.
   */
  tobytes(offset: number = this.bigtiff ? 16 : 8): Uint8Array<ArrayBuffer> {
    const directory = this.toDirectory();
    return concatBytes([encodeLatin1(EXIF_MARKER), directory.layout.header(), directory.tobytes(offset)]);
  }

  /** The tags as a TIFF directory, in which each pointer is replaced by the directory that it points to. */
  toDirectory(): ImageFileDirectory_v2 {
    return this.#build(MAIN, this);
  }

  /** @internal The bytes that offsets count in. */
  get source(): BinaryReader | null {
    return this.#fp;
  }

  get #header(): Uint8Array {
    return new DirectoryLayout(this.endian === "<", this.bigtiff).header();
  }

  #pointerTo(tag: number): TagValue | undefined {
    if (tag === IFD.IFD1) return this.#originals.get(MAIN)?.next || undefined;
    if (tag === IFD.Exif || tag === IFD.GPSInfo) return this.#hidden.get(tag) ?? this.get(tag);
    if (tag !== IFD.Interop && tag !== IFD.MakerNote) return undefined;
    const parent = this.get_ifd(IFD.Exif);
    return (this.#children.get(IFD.Exif) ?? parent).get(tag);
  }

  #read(group: number, pointer: TagValue | undefined): [number, TagValue][] {
    if (isTags(pointer)) return entriesOf(pointer);
    if (!this.#fp || typeof pointer !== "number") return [];
    const directory = new ImageFileDirectory_v2({ ifh: this.#header, group: group > 0 ? group : null });
    this.#originals.set(group, directory.loadAt(this.#fp, pointer));
    return unwrapped(directory);
  }

  #build(group: number, tags: TagMap): ImageFileDirectory_v2 {
    const directory = new ImageFileDirectory_v2({ ifh: this.#header, group: group || null });
    const original = this.#originals.get(group);
    const pointers = POINTERS[group] ?? [];
    for (const tag of pointers) {
      if (tags.has(tag) || this.#children.get(tag)?.size)
        directory.set(tag, this.#build(tag, this.get_ifd(tag)));
    }
    for (const [tag, value] of tags) {
      if (pointers.includes(tag) || (original && directory.keepAsRead(original, tag, value))) continue;
      const found = original?.tagtype[tag];
      if (found && !isTags(value) && keepsType(found, lookup(tag, group || null).type, value))
        directory.tagtype[tag] = found;
      directory.set(tag, value);
    }
    return directory;
  }
}

/** Whether a changed value keeps the type that the file gave its tag. */
function keepsType(found: number, proper: number | null, value: TagValue): boolean {
  const items = itemsOf(value);
  // Some cameras give a tag a type other than its proper one.
  if (proper) return !tryEncodeItems(proper, items, true);
  // JavaScript cannot tell 2.0 from 2, so the value must not decide between reals and integers.
  return (
    (found === DOUBLE || isRational(found)) &&
    items.every(isNumeric) &&
    tryEncodeItems(found, items, true) !== null
  );
}
