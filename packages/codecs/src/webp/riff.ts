import { concatBytes, decodeLatin1, encodeLatin1, readAt, viewOf } from "@pillow-ts/core/plugin";
import type { BinaryReader } from "@pillow-ts/core/public";

export const FILE_HEADER_BYTES = 12;
export const CHUNK_HEADER_BYTES = 8;

/** The flags of the VP8X chunk. */
export const Feature = { ANIMATION: 2, XMP: 4, EXIF: 8, ALPHA: 16, ICC: 32 } as const;

/** The flags of an ANMF chunk. */
export const FrameFlag = { DISPOSE: 1, REPLACE: 2 } as const;

export const METADATA = [
  { key: "icc_profile", id: "ICCP", feature: Feature.ICC },
  { key: "exif", id: "EXIF", feature: Feature.EXIF },
  { key: "xmp", id: "XMP ", feature: Feature.XMP },
] as const;

export interface Chunk {
  id: string;
  /** Where its payload starts, and where it claims to end. */
  start: number;
  end: number;
}

export function* chunksIn(fp: BinaryReader, at: number, end: number): Generator<Chunk, void> {
  while (at + CHUNK_HEADER_BYTES <= end) {
    const header = readAt(fp, at, CHUNK_HEADER_BYTES);
    if (header.length < CHUNK_HEADER_BYTES) return;
    const [start, size] = [at + CHUNK_HEADER_BYTES, viewOf(header).getUint32(4, true)];
    yield { id: decodeLatin1(header.subarray(0, 4)), start, end: start + size };
    at = start + size + (size % 2);
  }
}

/** A chunk's bytes with its header and padding. */
export function wholeChunk(fp: BinaryReader, { id, start, end }: Chunk): Uint8Array {
  return chunk(id, [readAt(fp, start, end - start)]);
}

export function uint24At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

/** Little-endian, as every number in the format is. */
export function uint(value: number, length: number): number[] {
  return Array.from({ length }, (_, i) => (value >>> (8 * i)) & 255);
}

export function chunk(id: string, parts: readonly ArrayLike<number>[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  return concatBytes([encodeLatin1(id), uint(size, 4), ...parts, new Uint8Array(size % 2)]);
}
