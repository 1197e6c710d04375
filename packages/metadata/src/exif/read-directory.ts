import { type BinaryReader, viewOf, warn } from "@pillow-ts/platform";
import { ASCII, SHORT, SIGNED_BYTE } from "../tags/field-types.ts";
import type { DirectoryLayout } from "./layout.ts";
import { decodeItems, sizeOfType, type TagItem, unterminated } from "./values.ts";

/** A tag is a 16-bit number, so no directory has more. */
const MAX_DIRECTORY_ENTRIES = 0xffff;

/** Entries can all point to the same bytes. Together, values may take this many times the size of the file. */
const MAX_VALUE_OVERLAP = 2;

/** The most numbers in one directory. The largest real ones list a few million tiles. */
const MAX_DIRECTORY_NUMBERS = 1 << 24;

export interface Entry {
  tag: number;
  type: number;
  items: readonly TagItem[];
  /** Whether the items come from a file, and are to be written exactly as it had them. */
  isAsRead?: boolean;
  /** The bytes of text that was read, since its characters do not tell their encoding. */
  textBytes?: Uint8Array;
}

/** The length of a file in bytes. */
export function sizeOfFile(fp: BinaryReader): number {
  fp.seek(0, 2);
  return fp.tell();
}

/** Reads at an offset that comes from a file, and so may lie anywhere. The result is short if the file is. */
export function readAt(fp: BinaryReader, offset: number, count: number): Uint8Array {
  if (!Number.isSafeInteger(offset) || offset < 0 || !(count > 0)) return new Uint8Array(0);
  fp.seek(offset);
  return fp.read(Math.min(Math.floor(count), Number.MAX_SAFE_INTEGER));
}

function readEntryCount(fp: BinaryReader, layout: DirectoryLayout, offset: number): number | null {
  const bytes = readAt(fp, offset, layout.countSize);
  return bytes.length < layout.countSize ? null : layout.get(viewOf(bytes), 0, layout.countType);
}

/** The offset of the directory after the one at `offset`, or 0. */
export function nextDirectory(fp: BinaryReader, layout: DirectoryLayout, offset: number): number {
  const count = readEntryCount(fp, layout, offset);
  if (count === null) return 0;
  const bytes = readAt(fp, offset + layout.countSize + count * layout.entrySize, layout.offsetSize);
  return bytes.length < layout.offsetSize ? 0 : layout.get(viewOf(bytes), 0);
}

/**
 * The entries of the directory at `offset`. Damage gives a warning. A value that lies outside the file ends the
 * list, because what follows it is usually not a directory either; with `persist`, only that entry is lost.
 */
export function readEntries(
  fp: BinaryReader,
  layout: DirectoryLayout,
  offset: number,
  persist: boolean,
): Entry[] {
  const { entrySize, offsetSize } = layout;
  const fileSize = sizeOfFile(fp);
  const count = readEntryCount(fp, layout, offset);
  const table = readAt(
    fp,
    offset + layout.countSize,
    Math.min(count ?? 0, MAX_DIRECTORY_ENTRIES) * entrySize,
  );
  const view = viewOf(table);
  let damage = count === null || table.length < count * entrySize ? "is cut short" : "";
  let bytesLeft = MAX_VALUE_OVERLAP * fileSize + 0x10000;
  let numbersLeft = MAX_DIRECTORY_NUMBERS;

  const entries: Entry[] = [];
  for (let at = 0; at + entrySize <= table.length; at += entrySize) {
    const [tag, type] = [layout.get(view, at, SHORT), layout.get(view, at + 2, SHORT)];
    const length = layout.get(view, at + 4);
    const size = length * sizeOfType(type);
    if (size === 0) continue;
    const field = at + 4 + offsetSize;
    const start = size > offsetSize ? layout.get(view, field) : null;
    const numbers = size > length || type === SIGNED_BYTE ? length : 0;
    if ((start ?? 0) + size > fileSize || size > bytesLeft || numbers > numbersLeft) {
      damage = `has a value of ${size} bytes for tag ${tag}, which is beyond the file or the limits`;
      if (persist) continue;
      break;
    }
    bytesLeft -= size;
    numbersLeft -= numbers;
    const bytes = start === null ? table.subarray(field, field + size) : readAt(fp, start, size);
    if (bytes.length < size) continue;
    const textBytes = type === ASCII ? unterminated(bytes).slice() : undefined;
    entries.push({
      tag,
      type,
      items: decodeItems(type, bytes, layout.littleEndian),
      isAsRead: true,
      textBytes,
    });
  }
  if (damage) warn(`some EXIF or TIFF tags are skipped, because the directory at offset ${offset} ${damage}`);
  return entries;
}
