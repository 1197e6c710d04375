// HEVC, from libheif and libde265 as libheif-js builds them. They are LGPL, so the application installs them itself.

import { decodeLatin1, show, viewOf } from "@pillow-ts/core/plugin";
import { OSError, type Pixels } from "@pillow-ts/core/public";
import { RestartingLibrary } from "@pillow-ts/platform";
import { paintRgba } from "../isobmff/paint.ts";
import { findInstalled } from "./installed.ts";

/** The default export of `libheif-js/libheif-wasm/libheif-bundle.mjs`, which starts the library. */
export type LibheifFactory = (settings?: never) => unknown;

/** The C interface. A function that can fail writes a `heif_error` at its first argument. */
interface Libheif {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _heif_context_alloc(): number;
  _heif_context_set_max_decoding_threads(context: number, count: number): void;
  _heif_context_read_from_memory_without_copy(
    error: number,
    context: number,
    file: number,
    size: number,
    options: 0,
  ): void;
  _heif_context_get_primary_image_handle(error: number, context: number, result: number): void;
  _heif_decode_image(
    error: number,
    handle: number,
    result: number,
    space: number,
    chroma: number,
    options: number,
  ): void;
  _heif_image_get_width(image: number, channel: number): number;
  _heif_image_get_height(image: number, channel: number): number;
  _heif_image_get_plane_readonly(image: number, channel: number, stride: number): number;
}

const COLORSPACE_RGB = 1;
const CHROMA_INTERLEAVED_RGBA = 11;
const CHANNEL_INTERLEAVED = 10;
/** A `heif_error` is a code, a subcode and the address of a message. */
const ERROR_SIZE = 12;

let library: RestartingLibrary<Libheif> | undefined;

function launch(factory: LibheifFactory, wasm?: WebAssembly.Module): Libheif {
  let failure: { error: unknown } | undefined;
  function instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ): object {
    try {
      const instance = new WebAssembly.Instance(wasm as WebAssembly.Module, imports);
      receive(instance);
      return instance.exports;
    } catch (error) {
      // The loader would turn it into a rejected promise that nobody can reach, and that ends the process.
      failure = { error };
      return {};
    }
  }
  const heif = factory({ print() {}, printErr() {}, ...(wasm && { instantiateWasm }) } as never) as Libheif;
  if (failure) throw failure.error;
  return heif;
}

function libraryOf(factory: LibheifFactory, wasm?: WebAssembly.Module): RestartingLibrary<Libheif> {
  return new RestartingLibrary<Libheif>({
    name: "libheif",
    advice: "where WebAssembly cannot be compiled, also pass libheif.wasm to HeifImagePlugin.useLibheif",
    launch: () => launch(factory, wasm),
    // libde265 reports no error for blocks that a damaged slice never reaches, and leaves them as it found them.
    forgets: true,
  });
}

/**
 * Hands over libheif where it cannot be found by itself: in browsers and edge runtimes, and in a bundle that runs
 * without its `node_modules`.
 *
 * @param factory The default export of `libheif-js/libheif-wasm/libheif-bundle.mjs`.
 * @param wasm `libheif-js/libheif-wasm/libheif.wasm` as a `WebAssembly.Module`, for runtimes that may not compile. By default, the
 * factory compiles its own copy.
 */
export function useLibheif(factory: LibheifFactory, wasm?: object): void {
  if (typeof factory !== "function")
    throw new TypeError(
      `useLibheif takes the default export of libheif-bundle.mjs, a function, not ${show(factory)}`,
    );
  if (wasm !== undefined && !(wasm instanceof WebAssembly.Module))
    throw new TypeError(`wasm must be a WebAssembly.Module, not ${show(wasm)}`);
  library = libraryOf(factory, wasm);
}

function requireLibrary(): RestartingLibrary<Libheif> {
  if (library) return library;
  const installed = findInstalled();
  if (installed) return (library = libraryOf(...installed));
  const error = new OSError(
    "decoding HEIC needs libheif, which is not included. Run:\n  npm install libheif-js\n" +
      "In a browser or an edge runtime, also add:\n" +
      '  import libheif from "libheif-js/libheif-wasm/libheif-bundle.mjs";\n  HeifImagePlugin.useLibheif(libheif);',
  );
  // With a code, it is not taken for damage that LOAD_TRUNCATED_IMAGES may ignore.
  throw Object.assign(error, { code: "ENOTSUP" });
}

/** Returns what went wrong, or null. It frees nothing, since the memory is reset afterwards. */
function decodeStill(heif: Libheif, file: Uint8Array, pixels: Pixels): string | null {
  const error = heif._malloc(ERROR_SIZE + 4 + file.length) >>> 0;
  if (!error) return "there is not enough memory";
  const [result, data] = [error + ERROR_SIZE, error + ERROR_SIZE + 4];
  const wordAt = (address: number): number => viewOf(heif.HEAPU8).getUint32(address, true);
  function complaint(): string {
    const start = wordAt(error + 8);
    return decodeLatin1(heif.HEAPU8.subarray(start, heif.HEAPU8.indexOf(0, start))).trim();
  }
  heif.HEAPU8.set(file, data);
  const context = heif._heif_context_alloc();
  if (!context) return "there is not enough memory";
  heif._heif_context_set_max_decoding_threads(context, 0);
  heif._heif_context_read_from_memory_without_copy(error, context, data, file.length, 0);
  if (wordAt(error)) return complaint();

  heif._heif_context_get_primary_image_handle(error, context, result);
  if (wordAt(error)) return complaint();
  const handle = wordAt(result);

  heif._heif_decode_image(error, handle, result, COLORSPACE_RGB, CHROMA_INTERLEAVED_RGBA, 0);
  if (wordAt(error)) return complaint();
  const image = wordAt(result);

  const size = [
    heif._heif_image_get_width(image, CHANNEL_INTERLEAVED),
    heif._heif_image_get_height(image, CHANNEL_INTERLEAVED),
  ];
  if (size[0] !== pixels.width || size[1] !== pixels.height)
    return `its picture has the size ${show(size)}, but its header says ${show(pixels.size)}`;
  const plane = heif._heif_image_get_plane_readonly(image, CHANNEL_INTERLEAVED, result) >>> 0;
  if (!plane) return "its picture has no pixels";
  paintRgba(pixels, heif.HEAPU8.subarray(plane), wordAt(result));
  return null;
}

/** Decodes the primary picture of a file, cropped and turned as the file says. */
export function paintStill(file: Uint8Array, pixels: Pixels): void {
  const problem = requireLibrary().use((heif) => decodeStill(heif, file, pixels));
  if (problem !== null) throw new OSError(`cannot decode this HEIF file: ${problem}`);
}
