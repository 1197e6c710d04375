import { zlibSync, type ZlibOptions } from "fflate";
import {
  Z_FINISH,
  type Z_Strategy,
  Z_SYNC_FLUSH,
  zlibDeflate,
  zlibDeflateInit2,
  zlibDeflateSetDictionary,
  ZStream,
} from "pako";
import { crc32 } from "./crc32.ts";
import type { DeflateOptions, Engine, PieceOptions } from "./engine.ts";

/** zlib's window of 32 KB. A negative number leaves out the header and the checksum. */
const WINDOW_BITS = 15;

/** pako is zlib itself, for what fflate lacks: strategies, and pieces that refer to the one before. */
function deflateWithPako(
  data: Uint8Array,
  windowBits: number,
  { level = 6, strategy = 0, history, last }: PieceOptions,
): Uint8Array {
  const stream = new ZStream();
  zlibDeflateInit2(stream, level, 8, windowBits, 8, strategy as Z_Strategy);
  if (history) zlibDeflateSetDictionary(stream, history);
  // Fixed codes, the worst case, spend nine bits on a byte.
  const output = new Uint8Array(Math.ceil(data.length * 1.15) + 64);
  Object.assign(stream, { input: data, avail_in: data.length, output, avail_out: output.length });
  zlibDeflate(stream, last ? Z_FINISH : Z_SYNC_FLUSH);
  return output.slice(0, stream.next_out);
}

function deflate(data: Uint8Array, { level = 6, strategy }: DeflateOptions = {}): Uint8Array {
  // zlib takes -1 for its default level.
  if (!strategy && level >= 0) return zlibSync(data, { level: level as ZlibOptions["level"] });
  return deflateWithPako(data, WINDOW_BITS, { level, strategy, last: true });
}

export const engine: Engine = {
  deflate,
  deflatePiece: (data, options) => deflateWithPako(data, -WINDOW_BITS, options),
  crc32,
};
