import type { KitFont } from "./fontkit.ts";
import { Reader } from "./reader.ts";

/** The unpacked size of all tables of a font. The largest real ones, for colour emoji, have about 200 MB. */
const MAX_FONT_BYTES = 2 ** 30;

/** The raw tables of a font, whatever file holds them. */
export class Tables {
  readonly #kit: KitFont;
  readonly #bytes = new Map<string, Uint8Array>();

  constructor(kit: KitFont) {
    const size = Object.values(kit.directory.tables).reduce((sum, entry) => sum + (entry?.length ?? 0), 0);
    if (size > MAX_FONT_BYTES)
      throw new Error(`its tables claim ${size} bytes; the limit is ${MAX_FONT_BYTES}`);
    kit._decompress?.();
    this.#kit = kit;
  }

  has(tag: string): boolean {
    return Boolean(this.#kit.directory.tables[tag]?.length);
  }

  /** Whether the table is in the form that WOFF2 gives it. */
  isRearranged(tag: string): boolean {
    return this.#kit.directory.tables[tag]?.transformLength != null;
  }

  /** Empty if there is no such table. */
  bytes(tag: string): Uint8Array {
    let bytes = this.#bytes.get(tag);
    if (!bytes) this.#bytes.set(tag, (bytes = this.#extract(tag)));
    return bytes;
  }

  read(tag: string, at = 0): Reader {
    if (!this.has(tag)) throw new Error(`it has no "${tag}" table`);
    return new Reader(this.bytes(tag), at);
  }

  #extract(tag: string): Uint8Array {
    const entry = this.#kit.directory.tables[tag];
    if (!entry) return new Uint8Array(0);
    const { buffer, pos } = this.#kit._getTableStream(tag);
    const bytes = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
    return bytes.subarray(pos, pos + (entry.transformLength ?? entry.length));
  }
}
