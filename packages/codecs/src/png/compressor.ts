import { deflatePiece } from "@pillow-ts/core/plugin";
import { checkField } from "../animation/options.ts";
import { bigEndian } from "./chunks.ts";
import type { PngKernel } from "./layout.ts";
import type { PngSaveOptions } from "./options.ts";

/** How far back deflate can refer. The data given to `compress` needs this much room before it. */
export const HISTORY_BYTES = 32768;

const UNSET = -1;
const USUAL_LEVEL = 6;
const BEST_LEVEL = 9;
/** A stream's second byte, which hints at its level. */
const LEVEL_HINTS = [0x01, 0x01, 0x5e, 0x5e, 0x5e, 0x5e, 0x9c, 0xda, 0xda, 0xda];
const FILTERED_STRATEGY = 1;
const LAST_STRATEGY = 4;

/** Makes one zlib stream of strips: with our own kernel, or with zlib where the options name its settings. */
export class Compressor {
  readonly #zlibOptions?: { level: number; strategy: number };
  readonly #isFiltered: boolean;
  #history?: Uint8Array;
  #checksum = 1;

  constructor(options: PngSaveOptions, isFiltered: boolean) {
    const level = options.optimize ? BEST_LEVEL : (options.compress_level ?? UNSET);
    const strategy = options.compress_type ?? UNSET;
    this.#isFiltered = isFiltered;
    if (level === UNSET && strategy === UNSET) return;
    const usualStrategy = isFiltered ? FILTERED_STRATEGY : 0;
    this.#zlibOptions = {
      level: level === UNSET ? USUAL_LEVEL : checkField(level, BEST_LEVEL, "compress_level"),
      strategy: strategy === UNSET ? usualStrategy : checkField(strategy, LAST_STRATEGY, "compress_type"),
    };
  }

  /** The next parts of the stream, for `rows` rows of `rowBytes` each at `address`. */
  compress(kernel: PngKernel, address: number, rows: number, rowBytes: number, last: boolean): Uint8Array[] {
    const length = rows * rowBytes;
    const history = this.#history;
    const parts: Uint8Array[] = [];
    if (!history) parts.push(Uint8Array.of(0x78, LEVEL_HINTS[this.#zlibOptions?.level ?? USUAL_LEVEL]));
    this.#checksum = kernel.run.adler32(this.#checksum, address, length);
    if (!last) this.#history = kernel.u8.subarray(address, address + length).slice(-HISTORY_BYTES);

    if (this.#zlibOptions) {
      const data = kernel.u8.subarray(address, address + length);
      parts.push(deflatePiece(data, { ...this.#zlibOptions, history, last }));
    } else {
      const work = kernel.reserve(kernel.run.deflateWorkBytes());
      const output = kernel.reserve(length + (length >> 3) + 64);
      const known = history?.length ?? 0;
      if (history) kernel.u8.set(history, address - known);
      // Filters leave small numbers, which cost less as literals than as short matches.
      const shortest = this.#isFiltered ? 6 : 4;
      const size = kernel.run.deflate(work, address, known, length, output, rowBytes, shortest, Number(last));
      parts.push(kernel.u8.slice(output, output + size));
    }
    if (last) parts.push(bigEndian(4, this.#checksum));
    return parts;
  }
}
