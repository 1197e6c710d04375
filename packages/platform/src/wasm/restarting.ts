import { MemoryError, OSError } from "../errors.ts";
import { withAddressSpace } from "./address-space.ts";

/** WebAssembly memory never shrinks, so an instance that a large picture inflated is replaced. */
const MAX_RETAINED_BYTES = 64 << 20;

export type Running<Functions> = Functions & { HEAPU8: Uint8Array };

interface Parts<Functions> {
  name: string;
  advice?: string;
  /** Makes a fresh instance. */
  launch: () => Running<Functions>;
}

/** Keeps one instance of a WebAssembly library, and replaces it after a trap or a large job. */
export class RestartingLibrary<Functions> {
  readonly #parts: Parts<Functions>;
  protected running?: Running<Functions>;
  readonly #letGo = (): void => (this.running = undefined);

  constructor(parts: Parts<Functions>) {
    this.#parts = parts;
  }

  use<Result>(work: (functions: Functions) => Result): Result {
    const running = this.running ?? this.#start();
    // Whatever is thrown may leave the library's heap in disorder, so only a call that returns keeps the instance.
    this.running = undefined;
    let result: Result;
    try {
      result = work(running);
    } catch (cause) {
      throw new OSError(`${this.#parts.name} failed: ${String(cause)}`, { cause });
    }
    this.running = running;
    if (running.HEAPU8.length > MAX_RETAINED_BYTES) this.#shrink();
    return result;
  }

  #shrink(): void {
    try {
      this.running = this.#start();
    } catch {
      // Where only `prepare` can start one, the large instance has to stay.
    }
  }

  #start(): Running<Functions> {
    try {
      return withAddressSpace(this.#letGo, this.#parts.launch);
    } catch (cause) {
      if (cause instanceof MemoryError) throw cause;
      const { name, advice } = this.#parts;
      const error = new OSError(`cannot start ${name} (${String(cause)})${advice ? `; ${advice}` : ""}`, {
        cause,
      });
      // With a code, it is not taken for damage that LOAD_TRUNCATED_IMAGES may ignore.
      throw Object.assign(error, { code: "ENOTSUP" });
    }
  }
}
