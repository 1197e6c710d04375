import { OSError } from "@pillow-ts/core/public";
import { decodeBase64 } from "@pillow-ts/kernels";
import type { EmbeddedCodec, EmscriptenSettings } from "../../lazy/webp.cjs";

/** WebAssembly memory never shrinks, so an instance that a large picture inflated is replaced. */
const MAX_RETAINED_BYTES = 64 << 20;

type Running<Functions> = Functions & { HEAPU8: Uint8Array };

/** One half of libwebp. It starts on first use, and again after a trap. */
export class WasmCodec<Functions> {
  readonly #load: () => EmbeddedCodec;
  readonly #globals: object;
  #compiled?: WebAssembly.Module;
  #running?: Running<Functions>;

  /** The codec builds its results with the constructors in `globals`. */
  constructor(load: () => EmbeddedCodec, globals: object) {
    this.#load = load;
    this.#globals = globals;
  }

  /** Starts the codec without compiling or instantiating synchronously. */
  async prepare(): Promise<void> {
    if (this.#running) return;
    this.#compiled ??= await WebAssembly.compile(decodeBase64(this.#load().wasm));
    const { imports, finish } = this.#begin();
    this.#running = finish(await WebAssembly.instantiate(this.#compiled, imports));
  }

  use<Result>(work: (functions: Functions) => Result): Result {
    const running = this.#running ?? this.#start();
    // Whatever is thrown may leave libwebp's heap in disorder, so only a call that returns keeps the instance.
    this.#running = undefined;
    let result: Result;
    try {
      result = work(running);
    } catch (cause) {
      throw new OSError(`the WebP codec failed: ${String(cause)}`, { cause });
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
      this.#compiled ??= new WebAssembly.Module(decodeBase64(this.#load().wasm));
      const { imports, finish } = this.#begin();
      return finish(new WebAssembly.Instance(this.#compiled, imports));
    } catch (cause) {
      const advice = "where WebAssembly cannot start synchronously, first await WebPImagePlugin.loadCodec()";
      const error = new OSError(`cannot start the WebP codec (${String(cause)}); ${advice}`, { cause });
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
    this.#load().glue(this.#globals)(settings);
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
