import {
  checkInteger,
  clamp,
  concatBytes,
  NotImplementedError,
  openSource,
  OSError,
  show,
  type Source,
} from "@pillow-ts/core";

/** An open file whose `read` gives bytes, or text. */
interface Reader<Data> {
  /** Up to `count` bytes or characters, by default all that are left. */
  read(count?: number): Data;
  /** Moves as a `BinaryReader` does, by default from the start. */
  seek(offset: number, whence?: number): unknown;
}

/** What else an open file may have. */
interface Handle {
  close?(): void;
  flush?(): void;
  fileno?(): number;
}

function isTextReader(file: unknown): file is Reader<string> {
  const { read, seek } = Object(file) as Partial<Reader<unknown>>;
  return typeof read === "function" && typeof seek === "function" && typeof read.call(file, 0) === "string";
}

const refusal = (action: string): Error =>
  new NotImplementedError(`a ContainerIO only reads, so it cannot ${action}; change the whole file instead`);

/** A part of a file, read as if it were a whole one. It gives bytes, or text if the file's `read` does. */
export class ContainerIO<Data extends Uint8Array | string = Uint8Array> {
  /** Where the part starts in the file. */
  readonly offset: number;
  /** How long the part is. */
  readonly length: number;
  readonly #file: Reader<Uint8Array | string>;
  readonly #handle: Handle;
  readonly #isText: boolean;
  #position = 0;

  constructor(file: Source | (Data extends string ? Reader<Data> : never), offset: number, length: number) {
    this.offset = checkInteger(offset, "offset");
    this.length = checkInteger(length, "length");
    this.#isText = isTextReader(file);
    const opened = this.#isText ? { fp: file as Reader<string> } : openSource(file as Source);
    this.#file = opened.fp;
    this.#handle = "close" in opened ? opened : (file as Handle);
  }

  /** Up to `count` bytes, or by default all that are left. */
  read(count = -1): Data {
    const left = this.length - this.#position;
    // Several containers may share the file, so its position is never trusted.
    this.#file.seek(this.offset + this.#position);
    const data = this.#file.read(count < 0 ? left : Math.min(count, left));
    this.#position += data.length;
    return data as Data;
  }

  /** The bytes up to and including the next line feed, or `limit` of them. By default there is no limit. */
  readline(limit = -1): Data {
    const units: (Uint8Array | string)[] = [];
    while (units.length !== limit) {
      const unit = this.read(1);
      if (unit.length === 0) break;
      // A reader may hand out the same buffer each time.
      units.push(typeof unit === "string" ? unit : Uint8Array.of(unit[0]));
      if (unit[0] === 0x0a || unit === "\n") break;
    }
    return (this.#isText ? units.join("") : concatBytes(units as Uint8Array[])) as Data;
  }

  /** The lines that are left, or `limit` of them. By default there is no limit. */
  readlines(limit: number | null = -1): Data[] {
    const lines: Data[] = [];
    for (const line of this[Symbol.iterator]()) if (lines.push(line) === limit) break;
    return lines;
  }

  /** Moves within the part: from its start (`whence` 0, the default), from here (1) or from its end (2). It stops at either end. */
  seek(offset: number, whence = 0): number {
    const from = whence === 1 ? this.#position : whence === 2 ? this.length : 0;
    return (this.#position = clamp(from + offset, 0, this.length));
  }

  /** The position within the part. */
  tell(): number {
    return this.#position;
  }

  /** Always true. */
  readable(): boolean {
    return true;
  }

  /** Always true. */
  seekable(): boolean {
    return true;
  }

  /** Always false. */
  writable(): boolean {
    return false;
  }

  /** Always false: a part of a file is no terminal. */
  isatty(): boolean {
    return false;
  }

  /** Throws a NotImplementedError. */
  write(data: Data): never {
    throw refusal(`write ${show(data)}`);
  }

  /** Throws a NotImplementedError. */
  writelines(lines: Iterable<Data>): never {
    throw refusal(`write ${show(lines)}`);
  }

  /** Throws a NotImplementedError, with a `size` or by default. */
  truncate(size: number | null = null): never {
    throw refusal(`cut the part at ${size ?? this.#position}`);
  }

  /** The descriptor of the whole file. Throws an OSError unless that is an object with `fileno`. */
  fileno(): number {
    if (this.#handle.fileno) return this.#handle.fileno();
    throw new OSError("this file has no descriptor to give; pass an open file that has fileno()");
  }

  /** Flushes the whole file, if it has `flush`. */
  flush(): void {
    this.#handle.flush?.();
  }

  /** Closes the whole file. */
  close(): void {
    this.#handle.close?.();
  }

  /** The lines that are left. */
  *[Symbol.iterator](): Generator<Data, void> {
    for (let line; (line = this.readline()).length > 0;) yield line;
  }

  /** Calls `close` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }
}
