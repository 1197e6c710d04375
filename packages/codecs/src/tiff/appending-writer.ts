// Each page arrives as a whole TIFF, written after the end of the file. Once it is complete, its offsets are moved by
// the distance from the start of the file, and the last directory before it is linked to its first.

import {
  type Args,
  bind,
  DirectoryLayout,
  nextDirectory,
  readAt,
  sizeOfFile,
  sizeOfType,
  viewOf,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  BytesIO,
  FileNotFoundError,
  OSError,
  RuntimeError,
  TiffTags,
  ValueError,
} from "@pillow-ts/core/public";
import { host, isPath } from "@pillow-ts/platform";
import { Tag } from "./constants.ts";

const { SHORT, LONG, LONG8 } = TiffTags;
const PAGE_ALIGNMENT = 16;

type File = BinaryReader & Pick<BinaryWriter, "write">;

const APPENDING = { name: "AppendingTiffWriter", positional: ["new"] } as const;
const FIX_OFFSETS = { name: "fixOffsets", positional: ["isShort", "isLong"] } as const;

interface AppendingOptions {
  /** For a path: starts an empty file, whether or not there is one. False by default. */
  new?: boolean;
}

interface OffsetWidth {
  /** Whether the offsets have 16 bits. False by default. */
  isShort?: boolean;
  /** Whether the offsets have 32 bits. False by default. */
  isLong?: boolean;
}

const pointsToDirectories = (tag: number): boolean =>
  ([Tag.SubIFDs, Tag.ExifOffset, Tag.GPSInfo, Tag.ExifInteroperabilityOffset] as number[]).includes(tag);

const pointsToData = (tag: number): boolean =>
  (
    [
      Tag.StripOffsets,
      Tag.FreeOffsets,
      Tag.TileOffsets,
      Tag.JpegIFOffset,
      Tag.JpegQTables,
      Tag.JpegDCTables,
      Tag.JpegACTables,
    ] as number[]
  ).includes(tag);

/** The narrowest of the unsigned types that holds a value. */
const typeFor = (value: number): number => (value < 2 ** 16 ? SHORT : value < 2 ** 32 ? LONG : LONG8);

function contentsOf(path: string): Uint8Array | undefined {
  try {
    return host.readFile(path);
  } catch (error) {
    if (error instanceof FileNotFoundError) return undefined;
    throw error;
  }
}

/** A destination for `save` that adds pages to a TIFF. Call `newFrame` after each, and `close` at the end. */
export class AppendingTiffWriter implements BinaryWriter {
  /** The path, or `""`. By it, `save` tells the format. */
  readonly name: string;
  /** Where in the file the page that is being written starts. */
  offsetOfNewPage = 0;

  readonly #file: File;
  /** For a path: the file, which `close` writes. */
  #pending: BytesIO | null = null;
  #layout: DirectoryLayout | null = null;
  /** Where the last directory keeps the offset of the next. */
  #link = 0;

  /** `fn` is a path, which is held in memory until `close`, or a file with `read`, `write`, `seek` and `tell`. */
  constructor(fn: string | URL | File, ...args: Args<AppendingOptions, typeof APPENDING.positional>) {
    const options = bind<AppendingOptions>(APPENDING, args);
    this.name = isPath(fn) ? host.toPath(fn) : "";
    this.#file = isPath(fn)
      ? (this.#pending = new BytesIO(options.new ? undefined : contentsOf(this.name)))
      : fn;
    this.#startPage();
  }

  /** @internal The byte order and width of offsets that further pages must have, once the file has a header. */
  get layout(): DirectoryLayout | null {
    return this.#layout;
  }

  write(bytes: Uint8Array): number {
    this.#file.write(bytes);
    return bytes.length;
  }

  /** Positions count from the start of the new page. `whence` is 0 by default. */
  seek(offset: number, whence = 0): number {
    this.#file.seek(whence === 0 ? offset + this.offsetOfNewPage : offset, whence);
    return this.tell();
  }

  /** The position, from the start of the new page. */
  tell(): number {
    return this.#file.tell() - this.offsetOfNewPage;
  }

  /** Ends the page that was saved, so that another can follow. */
  newFrame(): void {
    this.#endPage();
    this.#startPage();
  }

  /** Ends the last page, and writes the file if it was given as a path. A file object stays open. */
  close(): void {
    this.#endPage();
    const contents = this.#pending?.getvalue();
    this.#pending = null;
    if (contents?.length) host.writeFile(this.name, (fp) => void fp.write(contents));
  }

  /** Calls `close` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Reads 16 bits in the file's byte order. */
  readShort(): number {
    return this.#read(SHORT);
  }

  /** Reads 32 bits in the file's byte order. */
  readLong(): number {
    return this.#read(LONG);
  }

  /** Writes 16 bits in the file's byte order. */
  writeShort(value: number): void {
    this.#put(SHORT, value);
  }

  /** Writes 32 bits in the file's byte order. */
  writeLong(value: number): void {
    this.#put(LONG, value);
  }

  /** Writes 32 bits where the last 16 began. */
  rewriteLastShortToLong(value: number): void {
    this.#file.seek(-2, 1);
    this.#put(LONG, value);
  }

  /** Adds `offsetOfNewPage` to `count` offsets from the file's position on. A lone one is widened if need be. */
  fixOffsets(count: number, ...args: Args<OffsetWidth, typeof FIX_OFFSETS.positional>): void {
    const { isShort, isLong } = bind<OffsetWidth>(FIX_OFFSETS, args);
    if (!isShort && !isLong)
      throw new RuntimeError("fixOffsets needs the width of the offsets; pass isShort or isLong");
    this.#move(count, isShort ? SHORT : LONG);
  }

  get #format(): DirectoryLayout {
    return this.#layout ?? new DirectoryLayout(true);
  }

  #read(type: number): number {
    const bytes = this.#file.read(sizeOfType(type));
    if (bytes.length < sizeOfType(type))
      throw new OSError("cannot append to this TIFF: it ends inside a directory");
    return this.#format.get(viewOf(bytes), 0, type);
  }

  #put(type: number, value: number): void {
    if (!Number.isInteger(value) || value < 0 || sizeOfType(typeFor(value)) > sizeOfType(type))
      throw new ValueError(`${value} does not fit in ${sizeOfType(type)} bytes of a TIFF`);
    const bytes = new Uint8Array(sizeOfType(type));
    this.#format.set(viewOf(bytes), 0, value, type);
    this.#file.write(bytes);
  }

  /** Moves the offsets at the file's position, and returns them. */
  #move(count: number, type: number): number[] {
    const [file, { offsetSize }] = [this.#file, this.#format];
    const start = file.tell();
    const offsets = Array.from({ length: count }, () => this.#read(type) + this.offsetOfNewPage);
    const needed = typeFor(offsets.reduce((largest, offset) => Math.max(largest, offset), 0));
    const widens = sizeOfType(needed) > sizeOfType(type);
    if (widens && (count > 1 || sizeOfType(needed) > offsetSize))
      throw new OSError(
        "the new page's offsets are too narrow for their place; start the file with big_tiff: true",
      );
    // A lone value lies in its entry, which has room for any offset, and has its type before its count.
    if (widens && start >= offsetSize + 2) {
      file.seek(start - offsetSize - 2);
      this.#put(SHORT, needed);
    }
    file.seek(start);
    for (const offset of offsets) this.#put(widens ? needed : type, offset);
    return offsets;
  }

  /** Moves the offset at a place, unless it is 0, and returns it. */
  #movePointer(at: number): number {
    const { offsetType } = this.#format;
    this.#file.seek(at);
    if (this.#read(offsetType) === 0) return 0;
    this.#file.seek(at);
    return this.#move(1, offsetType)[0];
  }

  /** Where a directory's entries start, and where they end in its link to the next. */
  #entriesOf(directory: number): [start: number, link: number] {
    const { countType, countSize, entrySize } = this.#format;
    this.#file.seek(directory);
    return [directory + countSize, directory + countSize + this.#read(countType) * entrySize];
  }

  /** Moves every offset in a directory, and returns the directories that it points to. */
  #moveDirectory(directory: number): number[] {
    const { entrySize, offsetSize, offsetType } = this.#format;
    const [start, link] = this.#entriesOf(directory);
    const further: number[][] = [];
    for (let at = start; at < link; at += entrySize) {
      this.#file.seek(at);
      const [tag, type, count] = [this.#read(SHORT), this.#read(SHORT), this.#read(offsetType)];
      const field = at + 4 + offsetSize;
      this.#file.seek(count * sizeOfType(type) > offsetSize ? this.#movePointer(field) : field);
      if (pointsToData(tag)) this.#move(count, type);
      if (pointsToDirectories(tag)) further.push(this.#move(count, type));
    }
    return [...further.flat(), this.#movePointer(link)].filter(Boolean);
  }

  #endPage(): void {
    const header = readAt(this.#file, this.offsetOfNewPage, 16);
    if (!this.#layout || header.length === 0) return;
    const { layout, first } = DirectoryLayout.parse(header);
    if (layout.littleEndian !== this.#layout.littleEndian || layout.big !== this.#layout.big)
      throw new RuntimeError("the new page differs from the file in its byte order or in being a BigTIFF");
    // A Set visits what is added on the way, and each directory once.
    const directories = new Set([first + this.offsetOfNewPage]);
    for (const directory of directories)
      for (const other of this.#moveDirectory(directory)) directories.add(other);
    this.#file.seek(this.#link);
    this.#put(layout.offsetType, first + this.offsetOfNewPage);
    this.#findLastLink(first + this.offsetOfNewPage);
    this.offsetOfNewPage = sizeOfFile(this.#file);
  }

  #findLastLink(first: number): void {
    const seen = new Set([0]);
    for (let at = first; !seen.has(at); at = nextDirectory(this.#file, this.#format, at)) {
      seen.add(at);
      [, this.#link] = this.#entriesOf(at);
    }
  }

  #startPage(): void {
    if (!this.#layout && sizeOfFile(this.#file) > 0) {
      const { layout, first } = DirectoryLayout.parse(readAt(this.#file, 0, 16));
      this.#layout = layout;
      this.#link = layout.offsetSize;
      this.#findLastLink(first);
    }
    const padding = -sizeOfFile(this.#file) & (PAGE_ALIGNMENT - 1);
    if (padding > 0) this.#file.write(new Uint8Array(padding));
    this.offsetOfNewPage = this.#file.tell();
  }
}
