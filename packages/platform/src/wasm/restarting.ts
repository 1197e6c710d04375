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
  /** Puts its memory back as it was at the start after every use. Only for a library that keeps no state outside it. */
  forgets?: boolean;
}

/** A copy of the memory, without the zeros at its end. */
function snapshot({ buffer }: Uint8Array): Uint8Array {
  const words = new Uint32Array(buffer);
  let end = words.length;
  while (end > 0 && words[end - 1] === 0) end--;
  return new Uint8Array(words.slice(0, end).buffer);
}

/** Keeps one instance of a WebAssembly library, and replaces it after a trap or a large job. */
export class RestartingLibrary<Functions> {
  readonly #parts: Parts<Functions>;
  protected running?: Running<Functions>;
  #pristine?: Uint8Array;
  readonly #letGo = (): void => (this.running = undefined);

  constructor(parts: Parts<Functions>) {
    this.#parts = parts;
  }

  use<Result>(work: (functions: Functions) => Result): Result {
    const running = this.running ?? this.#start();
    // Whatever is thrown may leave the library's heap in disorder, so only a call that returns keeps the instance.
    this.running = undefined;
    if (this.#parts.forgets) this.#pristine ??= snapshot(running.HEAPU8);
    let result: Result;
    try {
      result = work(running);
    } catch (cause) {
      throw new OSError(`${this.#parts.name} failed: ${String(cause)}`, { cause });
    }
    this.running = running;
    if (running.HEAPU8.length > MAX_RETAINED_BYTES) this.#shrink();
    if (this.#pristine && this.running === running)
      running.HEAPU8.fill(0, this.#pristine.length).set(this.#pristine);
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
