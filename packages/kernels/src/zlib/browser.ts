import { concatBytes, warn } from "@pillow-ts/platform";
import { Deflate, type ZlibOptions, zlibSync } from "fflate";
import { crc32 } from "./crc32.ts";
import type { DeflateOptions, Engine, PieceOptions, ZlibEncoder } from "./engine.ts";

const FILTERED_STRATEGY = 1;

let zlibItself: ZlibEncoder | undefined;

function fflateLevel({ level = 6, strategy = 0 }: DeflateOptions): ZlibOptions["level"] {
  if (strategy > FILTERED_STRATEGY) {
    warn(
      `zlib's strategy ${strategy} is not used, which changes only the size; import "pillow-ts" in place of "pillow-ts/slim" to have it`,
    );
  }
  // zlib takes -1 for its default level.
  return (level < 0 ? 6 : level) as ZlibOptions["level"];
}

function deflate(data: Uint8Array, options: DeflateOptions = {}): Uint8Array {
  if (zlibItself && options.strategy) return zlibItself(data, { ...options, last: true }, true);
  return zlibSync(data, { level: fflateLevel(options) });
}

function deflatePiece(data: Uint8Array, options: PieceOptions): Uint8Array {
  if (zlibItself) return zlibItself(data, options, false);
  const parts: Uint8Array[] = [];
  const stream = new Deflate({ level: fflateLevel(options), dictionary: options.history }, (part) =>
    parts.push(part),
  );
  stream.push(data, options.last);
  if (!options.last) stream.flush(true);
  return concatBytes(parts);
}

export const engine: Engine = { deflate, deflatePiece, crc32, adopt: (encoder) => (zlibItself = encoder) };
