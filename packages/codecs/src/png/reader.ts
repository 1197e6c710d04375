import { viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, type ImageInfo, OSError } from "@pillow-ts/core/public";
import { brokenPng, checkCrc, type Chunk, chunkAt, holdsPixels, readData } from "./chunks.ts";
import { SIGNATURE } from "./constants.ts";
import { advanceSequence, type Cursor, SEQUENCE_BYTES } from "./decoder.ts";
import { Metadata } from "./metadata.ts";

/** After the pixels, these come too late to change how they are read. */
const HEADER_ONLY = ["IHDR", "PLTE"];

/** Walks the chunks that lie before, between and after the runs of pixel data. */
export class ChunkReader {
  readonly metadata = new Metadata();
  cursor: Cursor = { offset: SIGNATURE.length, sequence: 0 };
  /** Chunks before this offset have been seen already, if the file was rewound. */
  #farthest = 0;

  /** Reads up to the first pixel data, and says whether there is any. */
  readHeader(fp: BinaryReader, info: ImageInfo): boolean {
    for (;;) {
      const chunk = chunkAt(fp, this.cursor.offset);
      if (!chunk) throw brokenPng(`there is no chunk at byte ${this.cursor.offset}`);
      if (holdsPixels(chunk.type) || chunk.type === "IEND") return chunk.type !== "IEND";
      const data = readData(fp, chunk);
      checkCrc(fp, chunk, data);
      this.#take(chunk, data, info, false);
    }
  }

  /** Reads what follows the pixels, up to the next frame or the end. A missing IEND is no fault. */
  readTrailer(fp: BinaryReader, info: ImageInfo, isAnimated: boolean): void {
    for (let chunk; (chunk = chunkAt(fp, this.cursor.offset));) {
      if (chunk.type === "IEND" || (isAnimated && chunk.type === "fcTL")) return;
      this.#readLater(fp, chunk, info);
    }
  }

  /** Reads up to the pixel data of the next frame, and says whether there is one. */
  findFrame(fp: BinaryReader, info: ImageInfo): boolean {
    let hasControl = false;
    for (let chunk; (chunk = chunkAt(fp, this.cursor.offset)) && chunk.type !== "IEND";) {
      if (hasControl && chunk.type === "fdAT") return true;
      if (hasControl && chunk.type === "fcTL") throw brokenPng("a frame of its animation has no pixel data");
      hasControl ||= chunk.type === "fcTL";
      this.#readLater(fp, chunk, info);
    }
    return false;
  }

  #readLater(fp: BinaryReader, chunk: Chunk, info: ImageInfo): void {
    const data = readData(fp, chunk);
    if (chunk.type === "fdAT" && data.length >= SEQUENCE_BYTES) {
      advanceSequence(this.cursor, viewOf(data).getUint32(0));
    }
    if (holdsPixels(chunk.type) || HEADER_ONLY.includes(chunk.type)) this.cursor.offset = chunk.end;
    else this.#take(chunk, data, info, true);
  }

  #take({ type, end }: Chunk, data: Uint8Array, info: ImageInfo, afterPixels: boolean): void {
    const { frameCount } = this.metadata;
    this.metadata.read(type, data, info, this.cursor);
    // An acTL chunk that comes late animates nothing.
    if (afterPixels) this.metadata.frameCount = frameCount;
    if (end > this.#farthest) this.metadata.keepIfPrivate(type, data, afterPixels);
    this.#farthest = Math.max(this.#farthest, end);
    this.cursor.offset = end;
  }
}

/** Checks the CRC of every chunk from `offset` to the end marker. */
export function verifyChunks(fp: BinaryReader, offset: number): void {
  for (let chunk; (chunk = chunkAt(fp, offset)); offset = chunk.end) {
    if (chunk.type === "IEND") return;
    checkCrc(fp, chunk, readData(fp, chunk));
  }
  throw new OSError(`the PNG is truncated: there is no chunk at byte ${offset}`);
}
