import { MemoryError, OSError } from "@pillow-ts/core/public";
import type { WasmBinary } from "@pillow-ts/platform";

/** WebAssembly memory never shrinks, so an instance that a large strip inflated is let go. */
const MAX_RETAINED_BYTES = 32 << 20;

/** Passes on an address that the library has allocated. It is 0 if there was no room. */
export function allocated(address: number): number {
  if (address === 0) throw new MemoryError("there is no memory left for the decompressor of this TIFF");
  return address;
}

/** A decompressor that was compiled from C and needs no loader. It starts on first use. */
export class LibraryDecoder<Exports extends { memory: WebAssembly.Memory }> {
  readonly #binary: WasmBinary;
  #running?: Exports;

  constructor(binary: WasmBinary) {
    this.#binary = binary;
  }

  use<Result>(work: (library: Exports) => Result): Result {
    const imports = { env: { emscripten_notify_memory_growth() {} } };
    const library =
      this.#running ?? (new WebAssembly.Instance(this.#binary.compile(), imports).exports as Exports);
    // Whatever is thrown may leave the heap in disorder, so only a call that returns keeps the instance.
    this.#running = undefined;
    try {
      const result = work(library);
      if (library.memory.buffer.byteLength <= MAX_RETAINED_BYTES) this.#running = library;
      return result;
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      throw new OSError(`a strip or tile of this TIFF stopped its decompressor: ${cause.message}`, { cause });
    }
  }
}
