import type { WasmBinary } from "./binary.ts";
import { RestartingLibrary, type Running } from "./restarting.ts";

/** What an Emscripten loader is given. It adds the module's functions to this same object. */
export interface EmscriptenSettings {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
  print(message: string): void;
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

interface Waiting<Functions> {
  imports: WebAssembly.Imports;
  finish: (instance: WebAssembly.Instance) => Running<Functions>;
}

/** Runs a loader up to the point where it waits for an instance. */
function begin<Functions>({ start }: LibraryParts): Waiting<Functions> {
  let waiting!: Parameters<EmscriptenSettings["instantiateWasm"]>;
  const settings: EmscriptenSettings = {
    instantiateWasm: (...args) => (waiting = args),
    locateFile: (name) => name,
    print() {},
    // What it would print, it also throws.
    printErr() {},
  };
  const ready = start(settings);
  // A failure to start is thrown to the caller. The loader's promise repeats it, and unheard would end the process.
  if (ready instanceof Promise) ready.catch(() => {});
  const [imports, receive] = waiting;
  return {
    imports,
    finish(instance) {
      receive(instance);
      return settings as unknown as Running<Functions>;
    },
  };
}

/** An embedded library that Emscripten built. It starts synchronously on first use, and again after a trap. */
export class EmscriptenLibrary<Functions> extends RestartingLibrary<Functions> {
  readonly #parts: LibraryParts;

  constructor(parts: LibraryParts) {
    super({
      ...parts,
      launch() {
        const module = parts.binary.compile();
        const { imports, finish } = begin<Functions>(parts);
        return finish(new WebAssembly.Instance(module, imports));
      },
    });
    this.#parts = parts;
  }

  /** Starts the library without compiling or instantiating synchronously. */
  async prepare(): Promise<void> {
    if (this.running) return;
    const module = await this.#parts.binary.compileAsync();
    const { imports, finish } = begin<Functions>(this.#parts);
    this.running = finish(await WebAssembly.instantiate(module, imports));
  }
}
