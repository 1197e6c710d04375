// Zstandard (RFC 8878), by libzstd's streaming calls as the zstddec package builds them.

import { hasSignature } from "@pillow-ts/core/plugin";
import binary from "../../generated/wasm/zstd-decoder.ts";
import { allocated, LibraryDecoder } from "./library-decoder.ts";

interface Libzstd {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** 0 at the end of a frame, and negative for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const libzstd = /* @__PURE__ */ new LibraryDecoder<Libzstd>(binary);

/** Data goes in and out in pieces of one Zstandard block. */
const PIECE_BYTES = 1 << 17;
const FIRST_PIECE_BYTES = 1 << 10;
/** The library's cursor in a buffer is three words: an address, a size and a position. */
const CURSOR_BYTES = 12;
const MAGIC = "\x28\xb5\x2f\xfd";
/** Bits of a frame's descriptor. */
const SINGLE_SEGMENT = 0x20;
const CONTENT_SIZE = 0xc0;
/** The window is 1 KB × 2^n, where n is in the high five bits of its byte. */
const windowCode = (bytes: number): number => 8 * (Math.ceil(Math.log2(bytes)) - 10);

/**
 * The library allocates the window that a frame asks for, which may be 128 MB for a strip of one row. But no match
 * reaches beyond the start of the strip. Rewrites the header that `frame` starts with, and returns where it now starts.
 */
function narrowWindow(frame: Uint8Array, stripBytes: number): number {
  if (!hasSignature(frame, MAGIC) || frame.length < 9) return 0;
  const enough = windowCode(stripBytes + PIECE_BYTES);
  const descriptor = frame[4];
  if (!(descriptor & SINGLE_SEGMENT)) {
    frame[5] = Math.min(frame[5], enough);
    return 0;
  }
  // The window is as large as the content. Only a size of four or eight bytes can be too much.
  const sizeBytes = 1 << (descriptor >> 6);
  if (sizeBytes < 4 || frame.length < 5 + sizeBytes) return 0;
  const size = frame.subarray(5, 5 + sizeBytes).reduceRight((value, byte) => 256 * value + byte, 0);
  if (size <= stripBytes) return 0;
  frame.set([...frame.subarray(0, 4), descriptor & ~(SINGLE_SEGMENT | CONTENT_SIZE), enough], sizeBytes - 1);
  return sizeBytes - 1;
}

/** Fills `target`, and returns how many bytes there were for it. If it finds damage, they are fewer. */
export function expandZstd(data: Uint8Array, target: Uint8Array): number {
  return libzstd.use((library) => {
    const { memory } = library;
    const context = allocated(library.ZSTD_createDCtx());
    const cursors = allocated(library.malloc(2 * CURSOR_BYTES + 2 * PIECE_BYTES));
    const input = cursors + 2 * CURSOR_BYTES;
    const output = input + PIECE_BYTES;
    let filled = 0;
    let status = 0;
    // Once the target is full, a frame goes on for as long as it needs no room, which verifies its checksum.
    for (let used = 0; status > 0 || filled < target.length;) {
      // A frame may be a few bytes long, so little is copied until the library has said how much it wants.
      const piece = data.subarray(used, used + Math.min(PIECE_BYTES, Math.max(status, FIRST_PIECE_BYTES)));
      const copy = new Uint8Array(memory.buffer, input, piece.length);
      copy.set(piece);
      const start = status === 0 ? narrowWindow(copy, target.length) : 0;
      const room = Math.min(PIECE_BYTES, target.length - filled);
      new Uint32Array(memory.buffer, cursors).set([input, piece.length, start, output, room, 0]);
      status = library.ZSTD_decompressStream(context, cursors + CURSOR_BYTES, cursors);
      const [, , read, , , written] = new Uint32Array(memory.buffer, cursors, 6);
      if (status < 0 || read + written === 0) break;
      target.set(new Uint8Array(memory.buffer, output, written), filled);
      used += read;
      filled += written;
    }
    library.free(cursors);
    library.ZSTD_freeDCtx(context);
    return status < 0 ? Math.min(filled, target.length - 1) : filled;
  });
}
