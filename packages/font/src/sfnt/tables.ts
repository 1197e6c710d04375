import { FontDamage } from "../guard.ts";
import { Reader } from "./reader.ts";

/** The unpacked size of all tables of a font. The largest real ones, for colour emoji, have about 200 MB. */
const MAX_FONT_BYTES = 2 ** 30;

interface TableEntry {
  readonly length: number;
  readonly isRearranged?: boolean;
  /** Whether the file ends before the table does. */
  readonly isCutShort?: boolean;
  unpack(): Uint8Array;
}

/** The tables of a font, by tag. */
export type Directory = ReadonlyMap<string, TableEntry>;

export function checkUnpackedSize(size: number): void {
  if (size > MAX_FONT_BYTES)
    throw new FontDamage(`its tables claim ${size} bytes; the limit is ${MAX_FONT_BYTES}`);
}

/** The raw tables of a font, whatever file holds them. */
export class Tables {
  readonly #directory: Directory;
  readonly #bytes = new Map<string, Uint8Array>();

  constructor(directory: Directory) {
    this.#directory = directory;
  }

  /** The bytes of all tables, unpacked. */
  get size(): number {
    return Array.from(this.#directory.values()).reduce((sum, { length }) => sum + length, 0);
  }

  has(tag: string): boolean {
    return Boolean(this.#directory.get(tag)?.length);
  }

  /** Whether the table is in the form that WOFF2 gives it. */
  isRearranged(tag: string): boolean {
    return this.#directory.get(tag)?.isRearranged ?? false;
  }

  /** Empty if there is no such table. */
  bytes(tag: string): Uint8Array {
    let bytes = this.#bytes.get(tag);
    if (!bytes) this.#bytes.set(tag, (bytes = this.#directory.get(tag)?.unpack() ?? new Uint8Array(0)));
    return bytes;
  }

  read(tag: string, at = 0): Reader {
    if (!this.has(tag)) throw new FontDamage(`it has no "${tag}" table`);
    return new Reader(this.bytes(tag), at);
  }
}
