/** What an Emscripten loader is given. It adds the module's functions to this same object. */
export interface EmscriptenSettings {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
  printErr(message: string): void;
}

export interface EmbeddedCodec {
  /** Makes the loader, which finds its global constructors in `globals`. */
  glue: (globals: object) => (settings: EmscriptenSettings) => unknown;
  /** In base64. */
  wasm: string;
}

export function loadDecoder(): EmbeddedCodec;
export function loadEncoder(): EmbeddedCodec;
