// Chunk by chunk, for programs that inspect or patch a PNG without decoding it.

import { asBytes, decodeLatin1, encodeLatin1, show } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  BytesIO,
  EOFError,
  type Image,
  OSError,
  ValueError,
} from "@pillow-ts/core/public";
import { checkCrc, chunkAt, CRC_BYTES, HEADER_BYTES, readData, writeChunk } from "./chunks.ts";
import { SIGNATURE } from "./constants.ts";
import { advanceSequence, type Cursor, SEQUENCE_BYTES } from "./decoder.ts";
import { isTooShort, Metadata } from "./metadata.ts";
import type { PngSaveOptions } from "./options.ts";
import { ChunkSummary } from "./summary.ts";

/** A chunk's four letters. */
type ChunkId = Uint8Array | string;
type Place = [cid: Uint8Array, pos: number, length: number];

function nameOf(cid: ChunkId): string {
  const name = typeof cid === "string" ? cid : decodeLatin1(asBytes(cid, "cid"));
  if (name.length === 4) return name;
  throw new ValueError(`cid must be four letters, not ${show(cid)}`);
}

/** Reads the chunks of a file that stands at one, as it does after its first 8 bytes. */
export class PngStream extends ChunkSummary {
  /** The file. */
  readonly fp: BinaryReader;
  readonly #metadata: Metadata;
  readonly #cursor: Cursor = { offset: 0, sequence: 0 };
  readonly #pushed: Place[] = [];

  constructor(fp: BinaryReader) {
    const metadata = new Metadata();
    super(metadata, {});
    this.#metadata = metadata;
    this.fp = fp;
  }

  /** The next chunk's name, and where its data is. The file is left there. */
  read(): Place {
    const pushed = this.#pushed.pop();
    if (pushed) {
      this.fp.seek(pushed[1]);
      return pushed;
    }
    const start = this.fp.tell();
    const chunk = chunkAt(this.fp, start);
    if (!chunk) throw new OSError(`no PNG chunk starts at byte ${start}`);
    return [encodeLatin1(chunk.type), start + HEADER_BYTES, chunk.length];
  }

  /** Makes `read` give a chunk again. */
  push(cid: ChunkId, pos: number, length: number): void {
    this.#pushed.push([encodeLatin1(nameOf(cid)), pos, length]);
  }

  /** Reads the data that `read` found, takes note of it and returns it. At pixel data and the end, an EOFError. */
  call(cid: ChunkId, pos: number, length: number): Uint8Array {
    const type = nameOf(cid);
    if (type === "fdAT" && !isTooShort(type, length)) {
      const [a, b, c, d] = readData(this.fp, { type, length: SEQUENCE_BYTES });
      advanceSequence(this.#cursor, ((a << 24) | (b << 16) | (c << 8) | d) >>> 0);
    }
    if (type === "IDAT" || type === "IEND" || (type === "fdAT" && length >= SEQUENCE_BYTES)) {
      throw new EOFError(`the metadata ends at the ${type} chunk, at byte ${pos}`);
    }
    const data = readData(this.fp, { type, length });
    this.#metadata.read(type, data, this.im_info, this.#cursor);
    return data;
  }

  /** Reads the checksum that follows a chunk's data, and throws an OSError if it is wrong. */
  crc(cid: ChunkId, data: Uint8Array): void {
    checkCrc(this.fp, { type: nameOf(cid) }, data);
  }

  /** Passes over the checksum. */
  crc_skip(): void {
    this.fp.read(CRC_BYTES);
  }

  /** Checks the chunks up to `endchunk`, by default IEND, and returns their names. */
  verify(endchunk: ChunkId = "IEND"): Uint8Array[] {
    const names: Uint8Array[] = [];
    for (let [cid, , length] = this.read(); nameOf(cid) !== nameOf(endchunk); [cid, , length] = this.read()) {
      this.crc(cid, readData(this.fp, { type: nameOf(cid), length }));
      names.push(cid);
    }
    return names;
  }

  /** Forgets what was pushed. The file stays open. */
  close(): void {
    this.#pushed.length = 0;
  }

  /** Calls `close` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** Writes one chunk, with its length and its checksum. */
export function putchunk(fp: BinaryWriter, cid: ChunkId, ...data: Uint8Array[]): void {
  writeChunk(fp, nameOf(cid), ...data.map((part) => asBytes(part, "data")));
}

/** The chunks that `save` would write with these options. */
export function getchunks(
  im: Image,
  options: PngSaveOptions = {},
): [cid: Uint8Array, data: Uint8Array, crc: Uint8Array][] {
  const fp = new BytesIO(im.toBuffer("PNG", options));
  const chunks: ReturnType<typeof getchunks> = [];
  for (let chunk, at = SIGNATURE.length; (chunk = chunkAt(fp, at)); at = chunk.end) {
    chunks.push([encodeLatin1(chunk.type), fp.read(chunk.length), fp.read(CRC_BYTES)]);
  }
  return chunks;
}
