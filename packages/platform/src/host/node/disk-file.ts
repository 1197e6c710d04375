import type { Stats } from "node:fs";
import { BytesIO, seekTarget } from "../../io/streams.ts";
import type { DiskFile } from "../host.ts";
import { fs } from "./builtins.ts";
import { HeldFile } from "./held-file.ts";
import { anchor } from "./locate.ts";
import { withOSError } from "./system-error.ts";

const WINDOW_BYTES = 16384;

/** Releases the files of images that were never closed. */
let forgotten: FinalizationRegistry<HeldFile> | undefined;

class LazyFile implements DiskFile {
  readonly #path: string;
  readonly #stats: Stats;
  #held?: HeldFile;
  #position = 0;
  #window: Uint8Array = new Uint8Array(0);
  #windowStart = 0;

  constructor(path: string, descriptor: number, stats: Stats) {
    this.#path = anchor(path);
    this.#stats = stats;
    this.#adopt(descriptor);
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

  /** Whether the file has been given back to the system. */
  get closed(): boolean {
    return !this.#held;
  }

  close(): void {
    forgotten?.unregister(this);
    this.#held?.release();
    this.#held = undefined;
  }

  #readAt(start: number, length: number): Uint8Array {
    return (this.#held ?? this.#adopt(HeldFile.reopen(this.#path, this.#stats))).read(start, length);
  }

  #adopt(descriptor: number): HeldFile {
    this.#held = HeldFile.adopt(this.#path, descriptor, this.#stats);
    forgotten ??= new FinalizationRegistry(release);
    forgotten.register(this, this.#held, this);
    return this.#held;
  }
}

function release(file: HeldFile): void {
  try {
    file.release();
  } catch {
    // There is no caller to tell, and an error here would end the process.
  }
}

export function openDiskFile(path: string): DiskFile {
  const descriptor = withOSError("open", path, () => HeldFile.open(path));
  const stats = fs.fstatSync(descriptor);
  if (stats.isFile() && stats.size > WINDOW_BYTES) return new LazyFile(path, descriptor, stats);
  // A small file costs no more than its header would, and a pipe cannot seek.
  try {
    return new BytesIO(withOSError("read", path, () => fs.readFileSync(descriptor)));
  } finally {
    fs.closeSync(descriptor);
  }
}
