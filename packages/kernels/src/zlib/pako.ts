import {
  Z_FINISH,
  type Z_Strategy,
  Z_SYNC_FLUSH,
  zlibDeflate,
  zlibDeflateInit2,
  zlibDeflateSetDictionary,
  ZStream,
} from "pako";
import type { PieceOptions } from "./engine.ts";

/** zlib's window of 32 KB. */
const WINDOW_BITS = 15;

/** zlib's own encoder. It writes a whole stream, or else a piece without the header and the checksum. */
export function deflateWithPako(
  data: Uint8Array,
  { level = 6, strategy = 0, history, last }: PieceOptions,
  isWhole: boolean,
): Uint8Array {
  const stream = new ZStream();
  zlibDeflateInit2(stream, level, 8, isWhole ? WINDOW_BITS : -WINDOW_BITS, 8, strategy as Z_Strategy);
  if (history) zlibDeflateSetDictionary(stream, history);
  // Fixed codes, the worst case, spend nine bits on a byte.
  const output = new Uint8Array(Math.ceil(data.length * 1.15) + 64);
  Object.assign(stream, { input: data, avail_in: data.length, output, avail_out: output.length });
  zlibDeflate(stream, last ? Z_FINISH : Z_SYNC_FLUSH);
  return output.slice(0, stream.next_out);
}
