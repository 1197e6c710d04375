import { host } from "../host/index.ts";
import { type BinaryWriter, BytesIO } from "./streams.ts";

/** Collects a file in parts and joins them once, which copies far less than a growing buffer does. */
export class MemoryWriter implements BinaryWriter {
  readonly #parts: Uint8Array<ArrayBuffer>[] = [];
  #length = 0;
  /** Takes over if a plugin seeks. */
  #file?: BytesIO;

  write(bytes: Uint8Array): void {
    if (this.#file) return void this.#file.write(bytes);
    this.#parts.push(new Uint8Array(bytes));
    this.#length += bytes.length;
  }

  /** Adds `length` bytes for the caller to fill. A short header moves in with them, which spares the joining. */
  claim(length: number): Uint8Array<ArrayBuffer> | undefined {
    const start = this.#length;
    if (this.#file || start > length) return undefined;
    this.#length += length;
    const whole = this.#join();
    this.#parts.length = 0;
    this.#parts.push(whole);
    return whole.subarray(start);
  }

  seek(offset: number, whence = 0): number {
    if (!this.#file) {
      const file = new BytesIO();
      for (const part of this.#parts.splice(0)) file.write(part);
      this.#file = file;
    }
    return this.#file.seek(offset, whence);
  }

  tell(): number {
    return this.#file?.tell() ?? this.#length;
  }

  getvalue(): Uint8Array<ArrayBuffer> {
    if (this.#file) return this.#file.getvalue();
    return this.#parts.length === 1 ? this.#parts[0] : this.#join();
  }

  #join(): Uint8Array<ArrayBuffer> {
    const joined = host.unclearedBytes(this.#length);
    let at = 0;
    for (const part of this.#parts) {
      joined.set(part, at);
      at += part.length;
    }
    return joined;
  }
}
