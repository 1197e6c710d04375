import { type BinaryReader, checkInteger, clamp, openSource, type Source } from "@pillow-ts/core";

/** A part of a file, read as if it were a whole one. */
export class ContainerIO implements BinaryReader {
  readonly offset: number;
  readonly length: number;
  readonly #file: BinaryReader;
  readonly #close?: () => void;
  #position = 0;

  constructor(file: Source, offset: number, length: number) {
    this.offset = checkInteger(offset, "offset");
    this.length = checkInteger(length, "length");
    const opened = openSource(file);
    this.#file = opened.fp;
    this.#close = opened.close ?? (() => (file as { close?(): void }).close?.());
  }

  /** Up to `count` bytes, or all that are left. */
  read(count = -1): Uint8Array {
    const left = this.length - this.#position;
    // Several containers may share the file, so its position is never trusted.
    this.#file.seek(this.offset + this.#position);
    const bytes = this.#file.read(count < 0 ? left : Math.min(count, left));
    this.#position += bytes.length;
    return bytes;
  }

  /** The bytes up to and including the next line feed, or `limit` of them. */
  readline(limit = -1): Uint8Array {
    const line: number[] = [];
    while (line.length !== limit && line.at(-1) !== 0x0a) {
      const [byte] = this.read(1);
      if (byte === undefined) break;
      line.push(byte);
    }
    return Uint8Array.from(line);
  }

  /** The lines that are left, or `limit` of them. */
  readlines(limit: number | null = -1): Uint8Array[] {
    const lines = [];
    for (const line of this) if (lines.push(line) === limit) break;
    return lines;
  }

  /** Moves within the part. A position beyond either end stops there. */
  seek(offset: number, whence = 0): number {
    const from = whence === 1 ? this.#position : whence === 2 ? this.length : 0;
    return (this.#position = clamp(from + offset, 0, this.length));
  }

  tell(): number {
    return this.#position;
  }

  /** Closes the whole file. */
  close(): void {
    this.#close?.();
  }

  *[Symbol.iterator](): Generator<Uint8Array, void> {
    for (let line; (line = this.readline()).length > 0;) yield line;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
