import { decodeBase64 } from "./base64.ts";

/** Base64 where the runtime may compile, or the module that it has compiled from an imported `.wasm` file. */
type WasmSource = string | WebAssembly.Module;

type Inflate = (stream: Uint8Array) => Uint8Array;

/** Where all WebAssembly comes from. The build writes one of these for each binary, in `generated/wasm/`. */
export class WasmBinary {
  readonly #source: () => WasmSource;
  readonly #inflate?: Inflate;
  #module?: WebAssembly.Module;

  /** A large binary is embedded as a zlib stream, and comes with `inflate`. */
  constructor(source: () => WasmSource, inflate?: Inflate) {
    this.#source = source;
    this.#inflate = inflate;
  }

  /** The module, compiled on first use. */
  compile(): WebAssembly.Module {
    const source = this.#module ?? this.#source();
    if (typeof source !== "string") return source;
    const bytes = decodeBase64(source);
    return (this.#module = new WebAssembly.Module((this.#inflate?.(bytes) ?? bytes) as typeof bytes));
  }

  /** For browsers that refuse to compile a large module synchronously, as they may the one that inflates. */
  async compileAsync(): Promise<WebAssembly.Module> {
    const source = this.#module ?? this.#source();
    if (typeof source !== "string") return source;
    const stream = new Blob([decodeBase64(source)]).stream();
    const plain = this.#inflate ? stream.pipeThrough(new DecompressionStream("deflate")) : stream;
    return (this.#module = await WebAssembly.compile(await new Response(plain).arrayBuffer()));
  }
}
