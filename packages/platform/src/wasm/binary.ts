import { decodeBase64 } from "./base64.ts";
import { decodeKernelText } from "./kernel-text.ts";

/** Text or bytes where the runtime may compile, or the module that it has compiled from an imported `.wasm` file. */
type WasmSource = string | Uint8Array<ArrayBuffer> | WebAssembly.Module;

type Inflate = (stream: Uint8Array) => Uint8Array;

function inflateAsync(stream: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  return new Response(
    new Blob([stream]).stream().pipeThrough(new DecompressionStream("deflate")),
  ).arrayBuffer();
}

/** Where all WebAssembly comes from. The build writes one of these for each binary, in `generated/wasm/`. */
export class WasmBinary {
  readonly #source: () => WasmSource;
  readonly #inflate?: Inflate;
  #module?: WebAssembly.Module;

  /** With `inflate`, the text is a zlib stream in base64. */
  constructor(source: () => WasmSource, inflate?: Inflate) {
    this.#source = source;
    this.#inflate = inflate;
  }

  /** The module, compiled on first use. */
  compile(): WebAssembly.Module {
    const source = this.#module ?? this.#source();
    if (ArrayBuffer.isView(source)) return (this.#module = new WebAssembly.Module(source as BufferSource));
    if (typeof source !== "string") return source;
    const bytes = this.#inflate ? this.#inflate(decodeBase64(source)) : decodeKernelText(source);
    return (this.#module = new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>));
  }

  /** For browsers that refuse to compile a large module synchronously, as they may the one that inflates. */
  async compileAsync(): Promise<WebAssembly.Module> {
    const source = this.#module ?? this.#source();
    if (typeof source !== "string") return this.compile();
    const bytes = this.#inflate ? await inflateAsync(decodeBase64(source)) : decodeKernelText(source);
    return (this.#module = await WebAssembly.compile(bytes));
  }
}
