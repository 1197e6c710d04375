import { crc32, decodeLatin1, encodeLatin1, show, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, type BinaryWriter, ImageFile, OSError } from "@pillow-ts/core/public";

export const HEADER_BYTES = 8;
export const CRC_BYTES = 4;

/** Where a chunk lies in a file. */
export interface Chunk {
  type: string;
  /** The length of its data. */
  length: number;
  start: number;
  end: number;
}

export function parseChunkHeader(header: Uint8Array, start: number): Chunk {
  const length = viewOf(header).getUint32(0);
  const type = decodeLatin1(header.subarray(4, HEADER_BYTES));
  return { type, length, start, end: start + HEADER_BYTES + length + CRC_BYTES };
}

/** The chunk at `start`, with `fp` left at its data. Null where the file ends, or stops making sense. */
export function chunkAt(fp: BinaryReader, start: number): Chunk | null {
  fp.seek(start);
  const header = fp.read(HEADER_BYTES);
  if (header.length < HEADER_BYTES) return null;
  const chunk = parseChunkHeader(header, start);
  return /^\w{4}$/.test(chunk.type) || ImageFile.LOAD_TRUNCATED_IMAGES ? chunk : null;
}

export function readData(fp: BinaryReader, { type, length }: Pick<Chunk, "type" | "length">): Uint8Array {
  return ImageFile._safe_read(fp, length, `the ${type} chunk`);
}

const isLowerCase = (letter: string): boolean => letter >= "a" && letter <= "z";
export const isPrivate = (type: string): boolean => isLowerCase(type[1]);
export const holdsPixels = (type: string): boolean => type === "IDAT" || type === "fdAT";

export function brokenPng(reason: string): OSError {
  return new OSError(`the PNG is damaged: ${reason}`);
}

/** Reads the checksum that follows `data`. `LOAD_TRUNCATED_IMAGES` forgives it in chunks that are optional. */
export function checkCrc(fp: BinaryReader, { type }: Pick<Chunk, "type">, data: Uint8Array): void {
  const stored = fp.read(CRC_BYTES);
  if (ImageFile.LOAD_TRUNCATED_IMAGES && isLowerCase(type[0])) return;
  if (stored.length < CRC_BYTES || viewOf(stored).getUint32(0) !== crc32(data, crc32(encodeLatin1(type)))) {
    throw brokenPng(`the checksum of its ${show(type)} chunk is wrong`);
  }
}

/** Unsigned big-endian integers of `size` bytes each. */
export function bigEndian(size: number, ...values: number[]): Uint8Array {
  return Uint8Array.from({ length: size * values.length }, (_, at) => {
    return values[Math.floor(at / size)] >>> (8 * (size - 1 - (at % size)));
  });
}

export function writeChunk(fp: BinaryWriter, type: string, ...parts: ArrayLike<number>[]): void {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const chunk = new Uint8Array(HEADER_BYTES + length + CRC_BYTES);
  let at = 4;
  for (const part of [encodeLatin1(type), ...parts]) {
    chunk.set(part, at);
    at += part.length;
  }
  const view = viewOf(chunk);
  view.setUint32(0, length);
  view.setUint32(at, crc32(chunk.subarray(4, at)));
  fp.write(chunk);
}
