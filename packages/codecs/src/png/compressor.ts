import { deflatePiece } from "@pillow-ts/core/plugin";
import type { PngSaveOptions } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";

const WINDOW_BYTES = 32768;

export class Compressor {
  readonly header = Uint8Array.of(0x78, 0x9c);
  readonly #level: number;
  readonly #strategy: number;
  #history?: Uint8Array;

  constructor({ optimize, compress_level = -1, compress_type = -1 }: PngSaveOptions, isFiltered: boolean) {
    this.#level = optimize ? 9 : compress_level === -1 ? 4 : checkField(compress_level, 9, "compress_level");
    this.#strategy =
      compress_type === -1 ? Number(isFiltered) : checkField(compress_type, 4, "compress_type");
  }

  compress(data: Uint8Array, last: boolean): Uint8Array {
    const history = this.#history;
    if (!last) this.#history = data.slice(-WINDOW_BYTES);
    return deflatePiece(data, { level: this.#level, strategy: this.#strategy, history, last });
  }
}
