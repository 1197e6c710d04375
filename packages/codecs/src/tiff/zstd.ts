// Zstandard, by libzstd's streaming calls as the zstddec package builds them.

import binary from "../../generated/wasm/zstd-decoder.ts";
import { LibraryDecoder } from "./library-decoder.ts";

interface Libzstd {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Negative for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const libzstd = /* @__PURE__ */ new LibraryDecoder<Libzstd>(binary);

/** Data goes in and out in pieces of one Zstandard block. */
const PIECE_BYTES = 1 << 17;
/** The library's cursor in a buffer is three words: an address, a size and a position. */
const CURSOR_BYTES = 12;

/** Fills `target`, and returns how many bytes there were for it. */
export function expandZstd(data: Uint8Array, target: Uint8Array): number {
  return libzstd.use((library) => {
    const { memory } = library;
    const context = library.ZSTD_createDCtx();
    const cursors = library.malloc(2 * CURSOR_BYTES + 2 * PIECE_BYTES);
    const input = cursors + 2 * CURSOR_BYTES;
    const output = input + PIECE_BYTES;
    let filled = 0;
    for (let used = 0; filled < target.length;) {
      const piece = data.subarray(used, used + PIECE_BYTES);
      const room = Math.min(PIECE_BYTES, target.length - filled);
      new Uint8Array(memory.buffer).set(piece, input);
      new Uint32Array(memory.buffer, cursors).set([input, piece.length, 0, output, room, 0]);
      const status = library.ZSTD_decompressStream(context, cursors + CURSOR_BYTES, cursors);
      const [, , read, , , written] = new Uint32Array(memory.buffer, cursors, 6);
      if (status < 0 || read + written === 0) break;
      target.set(new Uint8Array(memory.buffer, output, written), filled);
      used += read;
      filled += written;
    }
    library.free(cursors);
    library.ZSTD_freeDCtx(context);
    return filled;
  });
}
