// The makers' private directories that Pillow knows.

import { type BinaryReader, BytesIO, hasSignature, viewOf } from "@pillow-ts/platform";
import { DirectoryLayout } from "./layout.ts";
import { readAt, readEntries } from "./read-directory.ts";
import type { TagValue } from "./values.ts";

const NINTENDO_CAMERA_INFO = 0x1101;

/** A little-endian directory whose offsets count from the start of the note. */
function readFujifilm(note: Uint8Array): [number, TagValue][] {
  if (note.length < 12) return [];
  const entries = readEntries(
    new BytesIO(note),
    new DirectoryLayout(true),
    viewOf(note).getUint32(8, true),
    true,
  );
  return entries.map(({ tag, items }) => [tag, items.length === 1 ? items[0] : items]);
}

/** A big-endian directory whose offsets count from the start of the EXIF data. */
function readNintendo(note: Uint8Array, exif: BinaryReader): [number, TagValue][] {
  const view = viewOf(note);
  const end = note.length < 2 ? 0 : Math.min(note.length, 2 + 12 * view.getUint16(0));
  for (let at = 2; at + 12 <= end; at += 12) {
    if (view.getUint16(at) !== NINTENDO_CAMERA_INFO) continue;
    const record = readAt(exif, view.getUint32(at + 8), 50);
    if (record.length < 50) break;
    const fields = {
      ModelID: record.slice(0, 4),
      TimeStamp: viewOf(record).getUint32(8, true),
      InternalSerialNumber: record.slice(24, 28),
      Parallax: viewOf(record).getFloat32(40, true),
      Category: record.slice(48, 50),
    };
    return [[NINTENDO_CAMERA_INFO, fields]];
  }
  return [];
}

export function readMakerNote(note: unknown, make: unknown, exif: BinaryReader | null): [number, TagValue][] {
  if (!(note instanceof Uint8Array)) return [];
  if (hasSignature(note, "FUJIFILM")) return readFujifilm(note);
  return make === "Nintendo" && exif ? readNintendo(note, exif) : [];
}
