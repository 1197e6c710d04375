import { MemoryError, OSError } from "../errors.ts";
import { withAddressSpace } from "./address-space.ts";
import type { WasmBinary } from "./binary.ts";

/** What an Emscripten loader is given. It adds the module's functions to this same object. */
export interface EmscriptenSettings {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
  printErr(message: string): void;
}

export interface LibraryParts {
  /** For messages, such as "the WebP codec". */
  name: string;
  binary: WasmBinary;
  /** Runs the library's loader. */
  start: (settings: EmscriptenSettings) => unknown;
  /** What to tell users if it cannot start. */
  advice?: string;
}

/** WebAssembly memory never shrinks, so an instance that a large picture inflated is replaced. */
const MAX_RETAINED_BYTES = 64 << 20;

type Running<Functions> = Functions & { HEAPU8: Uint8Array };

/** A library that Emscripten built. It starts synchronously on first use, and again after a trap. */
export class EmscriptenLibrary<Functions> {
  readonly #parts: LibraryParts;
  #running?: Running<Functions>;
  readonly #letGo = (): void => (this.#running = undefined);

  constructor(parts: LibraryParts) {
    this.#parts = parts;
  }

  /** Starts the library without compiling or instantiating synchronously. */
  async prepare(): Promise<void> {
    if (this.#running) return;
    const module = await this.#parts.binary.compileAsync();
    const { imports, finish } = this.#begin();
    this.#running = finish(await WebAssembly.instantiate(module, imports));
  }

  use<Result>(work: (functions: Functions) => Result): Result {
    const running = this.#running ?? this.#start();
    // Whatever is thrown may leave the library's heap in disorder, so only a call that returns keeps the instance.
    this.#running = undefined;
    let result: Result;
    try {
      result = work(running);
    } catch (cause) {
      throw new OSError(`${this.#parts.name} failed: ${String(cause)}`, { cause });
    }
    this.#running = running;
    if (running.HEAPU8.length > MAX_RETAINED_BYTES) this.#shrink();
    return result;
  }

  #shrink(): void {
    try {
      this.#running = this.#start();
    } catch {
      // Where only `prepare` can start one, the large instance has to stay.
    }
  }

  #start(): Running<Functions> {
    try {
      const module = this.#parts.binary.compile();
      return withAddressSpace(this.#letGo, () => {
        const { imports, finish } = this.#begin();
        return finish(new WebAssembly.Instance(module, imports));
      });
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

  /** Runs the loader up to the point where it waits for an instance. */
  #begin(): { imports: WebAssembly.Imports; finish: (instance: WebAssembly.Instance) => Running<Functions> } {
    let waiting!: Parameters<EmscriptenSettings["instantiateWasm"]>;
    const settings: EmscriptenSettings = {
      instantiateWasm: (...args) => (waiting = args),
      locateFile: (name) => name,
      // What it would print, it also throws.
      printErr() {},
    };
    this.#parts.start(settings);
    const [imports, receive] = waiting;
    return {
      imports,
      finish(instance) {
        receive(instance);
        return settings as unknown as Running<Functions>;
      },
    };
  }
}
