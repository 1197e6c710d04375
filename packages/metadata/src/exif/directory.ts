import {
  type Args,
  asBytes,
  type BinaryReader,
  type BinaryWriter,
  bind,
  RuntimeError,
  show,
  ValueError,
  warn,
} from "@pillow-ts/platform";
import { ASCII, BYTE, DOUBLE, FLOAT, IFD, LONG, LONG8, UNDEFINED } from "../tags/field-types.ts";
import { lookup } from "../tags/tiff-tags.ts";
import { DirectoryLayout } from "./layout.ts";
import { type Entry, nextDirectory, readEntries } from "./read-directory.ts";
import {
  decodeItems,
  encodeAscii,
  entriesOf,
  IFD8,
  inferType,
  isTags,
  itemsOf,
  type TagItem,
  type Tags,
  type TagValue,
  tryEncodeItems,
} from "./values.ts";
import { type Branch, writeEntries } from "./write-directory.ts";

interface DirectoryOptions {
  /**
   * The file's header, of 8 bytes or BigTIFF's 16. It gives the byte order and `next`. By default that of a
   * little-endian, classic TIFF.
   */
  ifh?: Uint8Array;
  /** `II` or `MM`, as bytes or text, to set the byte order. By default that of `ifh`. */
  prefix?: Uint8Array | string | null;
  /** The tag that points to this directory, unless it is a main one. By default none. */
  group?: number | null;
}

const SIGNATURE = { name: "ImageFileDirectory_v2", positional: ["ifh", "prefix", "group"] } as const;

export type DirectoryArgs = Args<DirectoryOptions, typeof SIGNATURE.positional>;

/** What stands in a classic TIFF for the types that only BigTIFF has. */
const CLASSIC_TYPES: Record<number, number | undefined> = { [LONG8]: LONG, [IFD8]: IFD };

/** A Map of tags whose `get` takes a fallback, as a Python dictionary's does. */
export class TagMap extends Map<number, TagValue> {
  /**
   * The value of a tag, or else `fallback`, which is `undefined` by default. The result has the type that you
   * declare for it.
   *
   * @example
   * ```ts
   * const exif = Image.open("sideways.jpg").getexif();
   * const orientation: number = exif.get(ExifTags.Base.Orientation, 1);
   * ```
   */
  override get<Value extends TagValue | undefined = TagValue | undefined>(tag: number): Value;
  override get<Fallback, Value extends TagValue = TagValue>(
    tag: number,
    fallback: Fallback,
  ): Value | Fallback;
  /** @hidden It is the one that `ReturnType` reads. */
  override get<Fallback>(tag: number, fallback: Fallback): TagValue | Fallback;
  override get(tag: number, fallback?: unknown): unknown {
    return super.get(tag) ?? fallback;
  }

  /** For `JSON.stringify`: the tags by number, with rationals as numbers and bytes as arrays. */
  toJSON(): Record<number, unknown> {
    return Object.fromEntries(
      Array.from(this, ([tag, value]) => [tag, value instanceof Uint8Array ? Array.from(value) : value]),
    );
  }

  /** Sets many tags. */
  update(tags: Tags): this {
    for (const [tag, value] of entriesOf(tags)) this.set(tag, value);
    return this;
  }
}

/** A TIFF directory: a Map from tag numbers to values. A tag that may have several values holds an array. */
export class ImageFileDirectory_v2 extends TagMap {
  /** The field type of each tag, from `TiffTags`. Unless it is set first, it follows from the tag or the value. */
  tagtype: Record<number, number> = {};
  /** The offset of the next directory, or 0. */
  next = 0;
  /** Where `load` found this directory. */
  offset: number | null = null;
  /** The tag that points to this directory, or null for a main one. */
  readonly group: number | null;
  /** The byte order and the width of offsets. */
  layout = new DirectoryLayout(true);
  /** @internal How many entries `load` found, and how many items they had. */
  found = { entries: 0, items: 0 };
  /** All the items of each tag that had more than the one that it should. */
  readonly #overfull = new Map<number, readonly TagItem[]>();

  /** The entries that came from a file. Those that nobody changes are written back as they were. */
  readonly #asRead = new Map<number, Entry>();

  constructor(...args: DirectoryArgs) {
    super();
    const { ifh, prefix, group = null } = bind<DirectoryOptions>(SIGNATURE, args);
    this.group = group;
    if (ifh) ({ layout: this.layout, first: this.next } = DirectoryLayout.parse(asBytes(ifh, "ifh")));
    if (prefix == null) return;
    const order = typeof prefix === "string" ? prefix : String.fromCharCode(...prefix);
    if (order !== "II" && order !== "MM")
      throw new SyntaxError(`a directory's prefix gives its byte order as "II" or "MM", not ${show(order)}`);
    this.layout = new DirectoryLayout(order === "II", this.layout.big);
  }

  /** The bytes `II` for little-endian, or `MM`. */
  get prefix(): Uint8Array {
    return this.layout.header().slice(0, 2);
  }

  /** False: values come as they are. `ImageFileDirectory_v1` gives the old form. */
  get legacy_api(): boolean {
    return false;
  }

  set legacy_api(_: boolean) {
    throw new RuntimeError(
      "legacy_api follows from the class; use ImageFileDirectory_v1.from_v2() or to_v2()",
    );
  }

  override set(tag: number, value: TagValue): this {
    if (tag !== (tag & 0xffff)) throw new ValueError(`a tag is a number from 0 to 65535, not ${show(tag)}`);
    if (isTags(value)) {
      this.tagtype[tag] ??= LONG;
      return super.set(tag, value);
    }
    const info = lookup(tag, this.group);
    let items = itemsOf(value);
    const type = (this.tagtype[tag] ??= info.type ?? inferType(tag, items));
    items = items.map((item) =>
      typeof item !== "string" ? item : type === UNDEFINED ? encodeAscii(item) : info.cvt_enum(item),
    );
    if (type === BYTE && items.length !== 1) items = [tryEncodeItems(BYTE, items, true) ?? items[0]];
    if (info.length === 1 && items.length > 1) {
      warn(`tag ${tag} holds one value, so only the first of these ${items.length} is kept`);
    }
    return this.#store(tag, items, info.length);
  }

  /** Forgets every tag and type. */
  reset(): void {
    this.clear();
    this.#asRead.clear();
    this.tagtype = {};
    this.offset = null;
  }

  /** @internal A tag's value as a file holds it, whatever its type. Photoshop types its IPTC bytes as numbers. */
  bytesOf(tag: number): Uint8Array | null {
    const value = this.get(tag);
    if (value === undefined || isTags(value)) return null;
    if (value instanceof Uint8Array) return value;
    return (
      this.#entryAsRead(tag, value)?.textBytes ??
      tryEncodeItems(this.tagtype[tag], this.#overfull.get(tag) ?? itemsOf(value), this.layout.littleEndian)
    );
  }

  /** The values by the names of their tags. */
  named(): Record<string, TagValue> {
    return Object.fromEntries([...this].map(([tag, value]) => [lookup(tag, this.group).name, value]));
  }

  /** Reads the directory at the file's position. Damage gives a warning, and costs the tags from there on. */
  load(fp: BinaryReader): void {
    this.loadAt(fp, fp.tell());
  }

  /** Like `load`, at an offset. With `persist`, which is false by default, a damaged value costs only its own tag. */
  loadAt(fp: BinaryReader, offset: number, persist = false): this {
    this.reset();
    this.offset = offset;
    const entries = readEntries(fp, this.layout, offset, persist);
    for (const entry of entries) this.#adopt(entry);
    this.found = {
      entries: entries.length,
      items: entries.reduce((sum, { items }) => sum + items.length, 0),
    };
    this.next = nextDirectory(fp, this.layout, offset);
    return this;
  }

  /**
   * The directory and its values, to be placed at `offset`, by default 0. Strip offsets count from the end of these
   * bytes.
   */
  tobytes(offset = 0): Uint8Array<ArrayBuffer> {
    const entries = [...this].map(([tag, value]): Entry | Branch => {
      const type = this.tagtype[tag];
      if (isTags(value)) return { tag, type, write: (at) => this.#child(tag, value).tobytes(at) };
      const entry = this.#entryAsRead(tag, value) ?? { tag, type, items: itemsOf(value) };
      const classic = entry.isAsRead && !this.layout.big && CLASSIC_TYPES[type];
      return classic && tryEncodeItems(classic, entry.items, true) ? { ...entry, type: classic } : entry;
    });
    return writeEntries(entries, this.layout, offset);
  }

  /** Writes the directory, after a header if the file is at its start, and returns the position that follows. */
  save(fp: BinaryWriter): number {
    let position = fp.tell?.() ?? 0;
    const write = (bytes: Uint8Array): void => {
      fp.write(bytes);
      position += bytes.length;
    };
    if (position === 0) write(this.layout.header());
    write(this.tobytes(position));
    return position;
  }

  /** Sets many tags. Those of another directory keep their types. */
  override update(tags: Tags): this {
    if (!(tags instanceof ImageFileDirectory_v2)) return super.update(tags);
    for (const tag of tags.keys()) this.copyTag(tags, tag);
    return this;
  }

  /** @internal Takes a tag from another directory, with its type. */
  copyTag(source: ImageFileDirectory_v2, tag: number): void {
    const value = source.get(tag, []);
    if (this.keepAsRead(source, tag, value)) return;
    this.tagtype[tag] = source.tagtype[tag];
    this.set(tag, value);
  }

  /** @internal Takes a tag exactly as another directory read it, if `value` is still that. Says whether it is. */
  keepAsRead(source: ImageFileDirectory_v2, tag: number, value: TagValue): boolean {
    const entry = source.#entryAsRead(tag, value);
    if (entry) this.#adopt(entry);
    return entry !== undefined;
  }

  /** The value in the bytes of a BYTE field. */
  load_byte(data: Uint8Array): Uint8Array {
    return decodeItems(BYTE, data, true)[0] as Uint8Array;
  }

  /** The text in the bytes of an ASCII field. */
  load_string(data: Uint8Array): string {
    return decodeItems(ASCII, data, true)[0] as string;
  }

  /** The numbers in the bytes of a FLOAT field, in this directory's byte order. */
  load_float(data: Uint8Array): number[] {
    return decodeItems(FLOAT, data, this.layout.littleEndian) as number[];
  }

  /** The numbers in the bytes of a DOUBLE field, in this directory's byte order. */
  load_double(data: Uint8Array): number[] {
    return decodeItems(DOUBLE, data, this.layout.littleEndian) as number[];
  }

  #adopt(entry: Entry): void {
    const { tag, type, items } = entry;
    this.tagtype[tag] = type;
    this.#asRead.set(tag, entry);
    // A copy, since callers may change an array in place.
    this.#store(tag, items.slice(), lookup(tag, this.group).length);
  }

  #entryAsRead(tag: number, value: TagValue): Entry | undefined {
    const entry = this.#asRead.get(tag);
    if (!entry || entry.type !== this.tagtype[tag]) return undefined;
    const items = itemsOf(value);
    const count = lookup(tag, this.group).length === 1 ? 1 : entry.items.length;
    const isSame = items.length === count && items.every((item, i) => Object.is(item, entry.items[i]));
    return isSame ? entry : undefined;
  }

  #store(tag: number, items: readonly TagItem[], length: number | null): this {
    const isSingle = length === 1 || this.tagtype[tag] === BYTE || (length === null && items.length === 1);
    if (isSingle && items.length > 1) this.#overfull.set(tag, items);
    else this.#overfull.delete(tag);
    return super.set(tag, isSingle && items.length > 0 ? items[0] : items);
  }

  #child(group: number, tags: Tags): ImageFileDirectory_v2 {
    return new ImageFileDirectory_v2({ ifh: this.layout.header(), group }).update(tags);
  }
}
