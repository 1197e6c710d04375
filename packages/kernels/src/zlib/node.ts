import type * as Zlib from "node:zlib";
import { crc32 as portableCrc32 } from "./crc32.ts";
import type { Engine, PieceOptions } from "./engine.ts";

/** Loading it brings in streams too, which a program that needs no zlib should not wait for. */
const zlib = (): typeof Zlib => (loaded ??= process.getBuiltinModule("node:zlib"));
let loaded: typeof Zlib | undefined;

/** Up to this length, a checksum in JavaScript takes less time than loading zlib does. */
const MAX_PORTABLE_CRC_BYTES = 32768;

function plain({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, length);
}

function deflatePiece(data: Uint8Array, { level, strategy, history, last }: PieceOptions): Uint8Array {
  const finishFlush = last ? zlib().constants.Z_FINISH : zlib().constants.Z_SYNC_FLUSH;
  return plain(zlib().deflateRawSync(data, { level, strategy, dictionary: history, finishFlush }));
}

function crc32(data: Uint8Array, seed = 0): number {
  const isNative = data.length > (loaded ? 0 : MAX_PORTABLE_CRC_BYTES);
  return ((isNative && zlib().crc32) || portableCrc32)(data, seed);
}

export const engine: Engine = {
  deflate: (data, options) => plain(zlib().deflateSync(data, options)),
  deflatePiece,
  crc32,
};
