import type { BinaryReader, BinaryWriter } from "@pillow-ts/platform";
import { lookup } from "../tags/tiff-tags.ts";
import { type DirectoryArgs, ImageFileDirectory_v2 } from "./directory.ts";
import { IFDRational } from "./rational.ts";
import { isTags, itemsOf, type TagValue } from "./values.ts";

type Pair = readonly [numerator: number, denominator: number];

/** Bytes, or an array even of one item, in which a fraction is a pair. */
export type LegacyTagValue = Uint8Array | readonly (number | string | Uint8Array | Pair)[];

function toLegacy(value: TagValue): LegacyTagValue {
  const items = itemsOf(value);
  if (items.length === 1 && items[0] instanceof Uint8Array) return items[0];
  return items.map((item) => (item instanceof IFDRational ? [item.numerator, item.denominator] : item));
}

function fromLegacy(value: LegacyTagValue | TagValue): TagValue {
  if (!Array.isArray(value)) return value;
  return value.map((item: unknown) =>
    Array.isArray(item) ? new IFDRational(...(item as [number, number])) : item,
  ) as TagValue;
}

/** The old form of a directory's values. It is a view of an `ImageFileDirectory_v2`: a change to one shows in both. */
export class ImageFileDirectory_v1 extends Map<number, LegacyTagValue> {
  #tags: ImageFileDirectory_v2;

  constructor(...args: DirectoryArgs) {
    super();
    this.#tags = new ImageFileDirectory_v2(...args);
  }

  /** A view of `original`. */
  static from_v2(original: ImageFileDirectory_v2): ImageFileDirectory_v1 {
    const view = new ImageFileDirectory_v1();
    view.#tags = original;
    return view;
  }

  /** The directory that this is a view of. */
  to_v2(): ImageFileDirectory_v2 {
    return this.#tags;
  }

  /** True for this class. */
  get legacy_api(): boolean {
    return true;
  }

  /** The field type of each tag. */
  get tagtype(): Record<number, number> {
    return this.#tags.tagtype;
  }

  /** The offset of the next directory, or 0. */
  get next(): number {
    return this.#tags.next;
  }

  /** Where `load` found this directory. */
  get offset(): number | null {
    return this.#tags.offset;
  }

  /** The bytes `II` for little-endian, or `MM`. */
  get prefix(): Uint8Array {
    return this.#tags.prefix;
  }

  /** The number of tags. */
  override get size(): number {
    return this.#tags.size;
  }

  override get(tag: number): LegacyTagValue | undefined;
  override get<Fallback>(tag: number, fallback: Fallback): LegacyTagValue | Fallback;
  override get(tag: number, fallback?: unknown): unknown {
    const value = this.#tags.get(tag);
    return value === undefined ? fallback : isTags(value) ? [value] : toLegacy(value);
  }

  override set(tag: number, value: LegacyTagValue | TagValue): this {
    this.#tags.set(tag, fromLegacy(value));
    return this;
  }

  /** Whether a tag is present. */
  override has(tag: number): boolean {
    return this.#tags.has(tag);
  }

  /** Removes a tag, and says whether it was present. */
  override delete(tag: number): boolean {
    return this.#tags.delete(tag);
  }

  override clear(): void {
    this.#tags.clear();
  }

  override keys(): MapIterator<number> {
    return this.#tags.keys();
  }

  override values(): MapIterator<LegacyTagValue> {
    return this.#snapshot().values();
  }

  override entries(): MapIterator<[number, LegacyTagValue]> {
    return this.#snapshot().entries();
  }

  /** The tags with their values. */
  override [Symbol.iterator](): MapIterator<[number, LegacyTagValue]> {
    return this.entries();
  }

  /** Calls a function for each tag, with `thisArg`, by default `undefined`, as its `this`. */
  override forEach(visit: (value: LegacyTagValue, tag: number, map: this) => void, thisArg?: unknown): void {
    for (const [tag, value] of this) visit.call(thisArg, value, tag, this);
  }

  /** The values by the names of their tags. */
  named(): Record<string, LegacyTagValue> {
    return Object.fromEntries([...this].map(([tag, value]) => [lookup(tag, this.#tags.group).name, value]));
  }

  /** Forgets every tag and type. */
  reset(): void {
    this.#tags.reset();
  }

  /** Reads the directory at the file's position. */
  load(fp: BinaryReader): void {
    this.#tags.load(fp);
  }

  /** The directory and its values, to be placed at `offset`, which is 0 by default. */
  tobytes(offset = 0): Uint8Array<ArrayBuffer> {
    return this.#tags.tobytes(offset);
  }

  /** Writes the directory, after a header if the file is at its start, and returns the position that follows. */
  save(fp: BinaryWriter): number {
    return this.#tags.save(fp);
  }

  #snapshot(): Map<number, LegacyTagValue> {
    return new Map(Array.from(this.keys(), (tag) => [tag, this.get(tag, [])]));
  }
}
