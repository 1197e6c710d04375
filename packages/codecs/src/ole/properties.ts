// Microsoft's "[MS-OLEPS]: Property Set Data Structures", as far as FlashPix needs it.

import { viewOf } from "@pillow-ts/core/plugin";

const [INT32, UINT32, BLOB] = [3, 19, 65];
const FIRST_SECTION_AT = 44;

/** The integers and the blobs in a stream's first section, by their ids. What lies outside the stream is left out. */
export function readProperties(bytes: Uint8Array): Map<number, number | Uint8Array> {
  const view = viewOf(bytes);
  const word = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : NaN);
  const properties = new Map<number, number | Uint8Array>();
  const section = word(FIRST_SECTION_AT);
  const end = Math.min(bytes.length, section + 8 + 8 * Math.min(word(section + 4), 1 << 16));
  for (let entry = section + 8; entry < end; entry += 8) {
    const at = section + word(entry + 4);
    const [type, value] = [word(at) & 0xffff, word(at + 4)];
    if (Number.isNaN(value)) continue;
    if (type === INT32 || type === UINT32) properties.set(word(entry), value);
    if (type === BLOB) properties.set(word(entry), bytes.subarray(at + 8, at + 8 + value));
  }
  return properties;
}
