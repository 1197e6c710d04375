import type { Stats } from "node:fs";
import { OSError } from "../../errors.ts";
import { BytesIO, seekTarget } from "../../io/streams.ts";
import type { DiskFile } from "../host.ts";
import { fs, path as paths } from "./builtins.ts";
import { withOSError } from "./system-error.ts";

const WINDOW_BYTES = 16384;
/** Users need not close images, so only the files read most recently keep a descriptor. */
const MAX_DESCRIPTORS = 32;

/** Open descriptors by file, least recently used first. */
const descriptors = new Map<LazyFile, number>();

function sameFile(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && a.dev === b.dev && a.size === b.size && a.mtimeMs === b.mtimeMs;
}

class LazyFile implements DiskFile {
  readonly #path: string;
  readonly #stats: Stats;
  #position = 0;
  #window: Uint8Array = new Uint8Array(0);
  #windowStart = 0;

  constructor(path: string, descriptor: number, stats: Stats) {
    this.#path = paths.resolve(path);
    this.#stats = stats;
    this.#keep(descriptor);
  }

  read(count = -1): Uint8Array {
    const start = this.#position;
    const left = Math.max(0, this.#stats.size - start);
    const length = count < 0 ? left : Math.min(count, left);
    if (length === 0) return new Uint8Array(0);
    let bytes: Uint8Array;
    if (start >= this.#windowStart && start + length <= this.#windowStart + this.#window.length) {
      bytes = this.#window.subarray(start - this.#windowStart, start - this.#windowStart + length);
    } else if (length >= WINDOW_BYTES) {
      bytes = this.#readAt(start, length);
    } else {
      this.#window = this.#readAt(start, Math.min(WINDOW_BYTES, left));
      this.#windowStart = start;
      bytes = this.#window.subarray(0, length);
    }
    this.#position += bytes.length;
    return bytes;
  }

  seek(offset: number, whence = 0): number {
    return (this.#position = seekTarget(offset, whence, this.#position, this.#stats.size));
  }

  tell(): number {
    return this.#position;
  }

  close(): void {
    const descriptor = descriptors.get(this);
    if (descriptors.delete(this)) fs.closeSync(descriptor as number);
  }

  /** Takes the whole file into memory if it is the one that is about to be replaced. */
  outlive(replaced: Stats): void {
    if (!sameFile(replaced, this.#stats)) return;
    this.#window = this.#readAt(0, this.#stats.size);
    this.#windowStart = 0;
    this.close();
  }

  #readAt(start: number, length: number): Uint8Array {
    const descriptor = descriptors.get(this) ?? this.#reopen();
    this.#keep(descriptor);
    return withOSError("read", this.#path, () => {
      const bytes = new Uint8Array(length);
      let filled = 0;
      for (let got = -1; filled < length && got !== 0; filled += got) {
        got = fs.readSync(descriptor, bytes, filled, Math.min(length - filled, 1 << 30), start + filled);
      }
      return bytes.subarray(0, filled);
    });
  }

  #reopen(): number {
    const descriptor = withOSError("read", this.#path, () => fs.openSync(this.#path, "r"));
    if (sameFile(fs.fstatSync(descriptor), this.#stats)) return descriptor;
    fs.closeSync(descriptor);
    throw new OSError(`"${this.#path}" has changed since it was opened; call load() before changing a file`);
  }

  #keep(descriptor: number): void {
    descriptors.delete(this);
    descriptors.set(this, descriptor);
    if (descriptors.size > MAX_DESCRIPTORS) descriptors.keys().next().value?.close();
  }
}

export function openDiskFile(path: string): DiskFile {
  const descriptor = withOSError("open", path, () => fs.openSync(path, "r"));
  const stats = fs.fstatSync(descriptor);
  if (stats.isFile() && stats.size > WINDOW_BYTES) return new LazyFile(path, descriptor, stats);
  // A small file costs no more than its header would, and a pipe cannot seek.
  try {
    return new BytesIO(withOSError("read", path, () => fs.readFileSync(descriptor)));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Lets images that are open on a file keep their frames when a save replaces it. */
export function preserveReaders(replaced: Stats): void {
  for (const file of [...descriptors.keys()]) file.outlive(replaced);
}
