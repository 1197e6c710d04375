import type * as Zlib from "node:zlib";
import { engine as portable } from "./browser.ts";
import type { Engine, Inflater, PieceOptions } from "./engine.ts";
import { brokenStream } from "./errors.ts";

/** Loading it brings in streams too, which a program that needs no zlib should not wait for. */
const zlib = (): typeof Zlib => (loaded ??= process.getBuiltinModule("node:zlib"));
let loaded: typeof Zlib | undefined;

/** Up to this length, a checksum in JavaScript takes less time than loading zlib does. */
const MAX_PORTABLE_CRC_BYTES = 32768;

type Span = [bytes: Uint8Array, offset: number, length: number];

/** The native side of a zlib stream. */
interface StreamInternals {
  _handle?: {
    writeSync?(flush: number, ...spans: [...input: Span, ...output: Span]): void;
    onerror(message: string): void;
    close(): void;
  };
  /** After a write: the room left in the output, and the bytes left of the input. */
  _writeState?: Uint32Array;
}

/**
 * Node's documented calls are either asynchronous or hold the whole result in memory. The handle under them
 * is neither, and is four times as fast as pako. It is undocumented, so a runtime without it gets pako.
 */
function createInflater(): Inflater {
  const stream = zlib().createInflate({ chunkSize: zlib().constants.Z_MIN_CHUNK, windowBits: 15 });
  const { _handle: handle, _writeState: left } = stream as StreamInternals;
  if (!handle?.writeSync || !left) return portable.createInflater();
  let failure: string | undefined;
  let closed = false;
  handle.onerror = (message) => (failure = message);
  return {
    inflate(input, output) {
      // A write to a closed handle would abort the process.
      if (closed) return [0, 0];
      handle.writeSync?.(zlib().constants.Z_SYNC_FLUSH, input, 0, input.length, output, 0, output.length);
      if (failure !== undefined) throw brokenStream(failure);
      return [input.length - left[1], output.length - left[0]];
    },
    close() {
      if (!closed) handle.close();
      closed = true;
    },
  };
}

function plain({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, length);
}

function deflatePiece(data: Uint8Array, { level, strategy, history, last }: PieceOptions): Uint8Array {
  const finishFlush = last ? zlib().constants.Z_FINISH : zlib().constants.Z_SYNC_FLUSH;
  return plain(zlib().deflateRawSync(data, { level, strategy, dictionary: history, finishFlush }));
}

function crc32(data: Uint8Array, seed = 0): number {
  const isNative = data.length > (loaded ? 0 : MAX_PORTABLE_CRC_BYTES);
  return ((isNative && zlib().crc32) || portable.crc32)(data, seed);
}

export const engine: Engine = {
  createInflater,
  deflate: (data, options) => plain(zlib().deflateSync(data, options)),
  deflatePiece,
  crc32,
};
