import { asBytes } from "../arguments/check.ts";
import { OSError, ValueError } from "../errors.ts";
import type { BytesLike } from "../types.ts";

/** A binary file open for reading, as in Python. */
export interface BinaryReader {
  /** Up to `count` bytes, by default all that are left. The result may be a view of the source: do not change it. */
  read(count?: number): Uint8Array;
  /** `whence` is 0, the default, from the start, 1 from the current position and 2 from the end. */
  seek(offset: number, whence?: number): unknown;
  /** The position, in bytes from the start. */
  tell(): number;
}

/** Where a file is written. No built-in format needs `seek` or `tell`. */
export interface BinaryWriter {
  /** The writer may keep `bytes`, so an encoder must not change them afterwards. */
  write(bytes: Uint8Array): unknown;
  /** Moves as a `BinaryReader` does, by default from the start. */
  seek?(offset: number, whence?: number): unknown;
  /** The position, in bytes from the start. */
  tell?(): number;
}

export function seekTarget(offset: number, whence: number, position: number, size: number): number {
  const target = offset + (whence === 1 ? position : whence === 2 ? size : 0);
  if (!Number.isInteger(target) || (target < 0 && whence === 0)) {
    throw new ValueError(`cannot seek to position ${target}`);
  }
  return Math.max(0, target);
}

/** A file in memory, like Python's `io.BytesIO`. The initial bytes are copied only if it is written to. */
export class BytesIO implements BinaryReader, BinaryWriter {
  #bytes: Uint8Array;
  #size: number;
  #position = 0;
  #ownsBytes = false;

  constructor(initial: BytesLike = new Uint8Array(0)) {
    this.#bytes = asBytes(initial, "the initial data");
    this.#size = this.#bytes.length;
  }

  read(count = -1): Uint8Array {
    this.#checkBytes();
    const start = Math.min(this.#position, this.#size);
    const end = count < 0 ? this.#size : Math.min(this.#size, start + count);
    this.#position += end - start;
    return this.#bytes.subarray(start, end);
  }

  write(bytes: Uint8Array): number {
    this.#checkBytes();
    const end = this.#position + bytes.length;
    if (end > this.#bytes.length || !this.#ownsBytes) {
      const grown = new Uint8Array(Math.max(end, 2 * this.#size));
      grown.set(this.#bytes.subarray(0, this.#size));
      [this.#bytes, this.#ownsBytes] = [grown, true];
    }
    this.#bytes.set(bytes, this.#position);
    this.#position = end;
    this.#size = Math.max(this.#size, end);
    return bytes.length;
  }

  seek(offset: number, whence = 0): number {
    return (this.#position = seekTarget(offset, whence, this.#position, this.#size));
  }

  tell(): number {
    return this.#position;
  }

  /** A copy of the whole file. */
  getvalue(): Uint8Array<ArrayBuffer> {
    this.#checkBytes();
    return this.#bytes.slice(0, this.#size);
  }

  /** Does nothing: memory needs no closing. */
  close(): void {}

  #checkBytes(): void {
    if (this.#bytes.length >= this.#size) return;
    throw new ValueError(
      "the buffer that holds this file has shrunk or was transferred; load() the image first, or open a copy",
    );
  }
}

/** Reads exactly `count` bytes, or throws an OSError that names `what` was cut short. */
export function readExactly(fp: BinaryReader, count: number, what = "the file"): Uint8Array {
  const bytes = fp.read(Math.max(0, count));
  if (bytes.length < count) {
    throw new OSError(
      `the file is truncated: ${what} needs ${count} more bytes, but ${bytes.length} are left`,
    );
  }
  return bytes;
}
