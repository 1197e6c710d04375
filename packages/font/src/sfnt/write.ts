import { encodeLatin1, viewOf } from "@pillow-ts/core";

const TRUETYPE = 0x10000;

/** A font file for a library that needs only some tables. They must be in the order of their tags. */
export function writeFont(tables: readonly { tag: string; bytes: Uint8Array }[]): Uint8Array {
  let size = 12 + 16 * tables.length;
  const ends = tables.map(({ bytes }) => (size += bytes.length));

  const file = new Uint8Array(size);
  const view = viewOf(file);
  view.setUint32(0, TRUETYPE);
  view.setUint16(4, tables.length);
  tables.forEach(({ tag, bytes }, i) => {
    const [entry, start] = [12 + 16 * i, ends[i] - bytes.length];
    file.set(encodeLatin1(tag), entry);
    view.setUint32(entry + 8, start);
    view.setUint32(entry + 12, bytes.length);
    file.set(bytes, start);
  });
  return file;
}
