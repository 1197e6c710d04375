import { concatBytes, show, ValueError, viewOf } from "@pillow-ts/platform";
import { SHORT } from "../tags/field-types.ts";
import { TYPES } from "../tags/tiff-tags.ts";
import type { DirectoryLayout } from "./layout.ts";
import type { Entry } from "./read-directory.ts";
import { encodeAsRead, sizeOfType, tryEncodeItems } from "./values.ts";

const STRIP_OFFSETS = 273;

/** An entry that points to a directory, which gives its bytes once it knows where it lies. */
export interface Branch {
  tag: number;
  type: number;
  write(offset: number): Uint8Array;
}

const even = (size: number): number => size + (size % 2);

/**
 * The bytes of a directory at `offset`, followed by its long values. Strip offsets count from the end of
 * those bytes, where the caller puts the pixels.
 */
export function writeEntries(
  entries: (Entry | Branch)[],
  layout: DirectoryLayout,
  offset: number,
): Uint8Array<ArrayBuffer> {
  const { countSize, entrySize, offsetSize } = layout;
  const encode = ({ tag, type, items, isAsRead, textBytes }: Entry): Uint8Array => {
    if (textBytes) return concatBytes([textBytes, [0]]);
    const bytes = (isAsRead ? encodeAsRead : tryEncodeItems)(type, items, layout.littleEndian);
    if (bytes) return bytes;
    const value = show(items.length === 1 ? items[0] : items);
    throw new ValueError(`tag ${tag} has the type ${TYPES.get(type, type)}, which cannot hold ${value}`);
  };

  let size = countSize + entries.length * entrySize + offsetSize;
  const placed = entries
    .toSorted((a, b) => a.tag - b.tag)
    .map((entry) => {
      const start = size;
      const bytes = "write" in entry ? entry.write(offset + start) : encode(entry);
      if (bytes.length > offsetSize) size += even(bytes.length);
      return { entry, start, bytes };
    });

  const result = new Uint8Array(size);
  const view = viewOf(result);
  layout.set(view, 0, entries.length, layout.countType);
  for (const [index, { entry, start, bytes }] of placed.entries()) {
    const at = countSize + index * entrySize;
    const field = at + 4 + offsetSize;
    layout.set(view, at, entry.tag, SHORT);
    layout.set(view, at + 2, entry.type, SHORT);
    if ("write" in entry) {
      layout.set(view, at + 4, 1);
      result.set(encode({ ...entry, items: [offset + start] }), field);
      result.set(bytes, start);
      continue;
    }
    const isInline = bytes.length <= offsetSize;
    layout.set(view, at + 4, bytes.length / sizeOfType(entry.type));
    if (!isInline) layout.set(view, field, offset + start);
    const moved = entry.tag === STRIP_OFFSETS && entry.items.map((item) => Number(item) + offset + size);
    result.set(
      (moved && tryEncodeItems(entry.type, moved, layout.littleEndian)) || bytes,
      isInline ? field : start,
    );
  }
  return result;
}
