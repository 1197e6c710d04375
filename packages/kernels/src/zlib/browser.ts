import type { Z_Strategy } from "pako";
import { loadPako } from "../../lazy/pako.cjs";
import type { DeflateOptions, Engine, PieceOptions } from "./engine.ts";

function deflate(data: Uint8Array, { level = 6, strategy = 0 }: DeflateOptions = {}): Uint8Array {
  return loadPako().deflate(data, { level, strategy: strategy as Z_Strategy });
}

function deflatePiece(
  data: Uint8Array,
  { level = 6, strategy = 0, history, last }: PieceOptions,
): Uint8Array {
  const pako = loadPako();
  const stream = new pako.ZStream();
  pako.zlibDeflateInit2(stream, level, 8, -15, 8, strategy as Z_Strategy);
  if (history) pako.zlibDeflateSetDictionary(stream, history);
  // Fixed codes, the worst case, spend nine bits on a byte.
  const output = new Uint8Array(Math.ceil(data.length * 1.15) + 64);
  Object.assign(stream, { input: data, avail_in: data.length, output, avail_out: output.length });
  pako.zlibDeflate(stream, last ? pako.Z_FINISH : pako.Z_SYNC_FLUSH);
  return output.slice(0, stream.next_out);
}

let crcTable: Int32Array | undefined;

function crc32(data: Uint8Array, seed = 0): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  }));
  let crc = ~seed;
  for (let i = 0; i < data.length; i++) crc = table[(crc ^ data[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const engine: Engine = { deflate, deflatePiece, crc32 };
