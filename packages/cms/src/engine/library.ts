// Little CMS, instantiated without its loader, which is asynchronous and far larger than the few imports that matter.
import { MemoryError, OSError, withAddressSpace } from "@pillow-ts/core";
import binary from "../../generated/wasm/lcms.ts";

const PAGE_BYTES = 65536;
/** A damaged profile or a huge grid can ask for any amount. */
const MAX_BYTES = 512 << 20;

/** Numbers here are addresses in `memory`, or the values of lcms2.h. A call that fails gives 0. */
export interface Library {
  memory: WebAssembly.Memory;
  emscripten_stack_init(): void;
  __wasm_call_ctors(): void;
  malloc(length: number): number;
  free(address: number): void;
  cmsOpenProfileFromMem(address: number, length: number): number;
  cmsCreate_sRGBProfile(): number;
  cmsCreateXYZProfile(): number;
  cmsCloseProfile(profile: number): void;
  cmsCreateProofingTransform(
    input: number,
    inputFormat: number,
    output: number,
    outputFormat: number,
    proof: number,
    intent: number,
    proofIntent: number,
    flags: number,
  ): number;
  cmsDoTransform(transform: number, source: number, target: number, count: number): void;
  cmsDeleteTransform(transform: number): void;
}

export function startLibrary(): Library {
  const ignore = (): number => 0;
  const provided: Record<string, (...args: number[]) => unknown> = {
    emscripten_memcpy_js: (to, from, length) =>
      new Uint8Array(library.memory.buffer).copyWithin(to, from, from + length),
    emscripten_resize_heap(wanted) {
      if (wanted >>> 0 > MAX_BYTES) return false;
      library.memory.grow(Math.ceil((wanted - library.memory.buffer.byteLength) / PAGE_BYTES));
      return true;
    },
    // The clock only dates the library's own profiles, which are never saved.
    emscripten_date_now: ignore,
    _tzset_js: ignore,
    _gmtime_js: ignore,
  };
  // The other imports serve files, C++ exceptions and failed assertions.
  const stop = (name: string) => (): never => {
    throw new WebAssembly.RuntimeError(name);
  };
  const env = new Proxy(provided, { get: (_, name: string) => provided[name] ?? stop(name) });

  const library = instantiate({ env, wasi_snapshot_preview1: env });
  library.emscripten_stack_init();
  library.__wasm_call_ctors();
  return library;
}

function instantiate(imports: WebAssembly.Imports): Library {
  try {
    return withAddressSpace(null, () => new WebAssembly.Instance(binary.compile(), imports))
      .exports as unknown as Library;
  } catch (cause) {
    if (cause instanceof MemoryError) throw cause;
    const error = new OSError(`cannot start Little CMS (${String(cause)})`, { cause });
    // With a code, it is not taken for damage in a profile.
    throw Object.assign(error, { code: "ENOTSUP" });
  }
}
