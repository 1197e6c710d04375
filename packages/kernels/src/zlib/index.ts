import { engine } from "#zlib";
import { concatBytes } from "@pillow-ts/platform";
import type { DeflateOptions, PieceOptions } from "./engine.ts";
import { deflateWithPako } from "./pako.ts";
import { createInflater, type Inflater } from "./inflater.ts";

export { createInflater };
export type { DeflateOptions, Inflater, PieceOptions };

/**
 * The first `limit` bytes of a zlib stream, or fewer if it ends or is cut short. What follows is ignored.
 * Damage is an OSError. Memory grows with the output, so a high limit costs nothing.
 */
export function inflate(data: Uint8Array, limit: number): Uint8Array {
  const inflater = createInflater();
  const parts: Uint8Array[] = [];
  try {
    for (let left = limit, room = 4 * data.length + 1024; left > 0; room *= 2) {
      const part = new Uint8Array(Math.min(left, room, 1 << 30));
      const [consumed, produced] = inflater.inflate(data, part);
      parts.push(part.subarray(0, produced));
      if (produced < part.length) break;
      data = data.subarray(consumed);
      left -= produced;
    }
  } finally {
    inflater.close();
  }
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}

/** Compresses data into a whole zlib stream. */
export function deflate(data: Uint8Array, options?: DeflateOptions): Uint8Array {
  return engine.deflate(data, options);
}

/** Compresses into bare deflate blocks that end on a byte, so that pieces with different options can be joined. */
export function deflatePiece(data: Uint8Array, options: PieceOptions): Uint8Array {
  return engine.deflatePiece(data, options);
}

/** The checksum of PNG and gzip. `seed` is that of the data before, by default 0. */
export function crc32(data: Uint8Array, seed = 0): number {
  return engine.crc32(data, seed);
}

/** Gives a runtime without zlib its strategies and its exact levels, for 7 KB of download. */
export function includePako(): void {
  engine.adopt?.(deflateWithPako);
}
