import { createInflater, truncatedError, viewOf } from "@pillow-ts/core/plugin";
import { ImageFile } from "@pillow-ts/core/public";
import { brokenPng, type Chunk, CRC_BYTES, HEADER_BYTES, holdsPixels, parseChunkHeader } from "./chunks.ts";
import { Scanlines, type Strips } from "./scanlines.ts";

export const DECODER_NAME = "png_chunks";
export const SEQUENCE_BYTES = 4;

/** A place between chunks. */
export interface Cursor {
  offset: number;
  /** The number that the next chunk of an animation must carry. */
  sequence: number;
}

/** A tile's argument: the run of chunks that holds an image or a frame. */
export interface DataRun {
  rawmode: string;
  interlaced: boolean;
  /** Whether the data is bare deflate, without zlib's header and checksum. */
  isBare: boolean;
  strips?: Strips;
  start: Cursor;
  /** The decoder keeps this just past the last chunk that it has entered. */
  stop: Cursor;
}

export function advanceSequence(cursor: Cursor, found: number): void {
  if (found !== cursor.sequence) {
    throw brokenPng(`its frames are out of sequence: chunk ${found} is where ${cursor.sequence} belongs`);
  }
  cursor.sequence++;
}

/** Decodes a run of IDAT or fdAT chunks, in whatever pieces it comes. As in Pillow, only `verify` reads their CRCs. */
export class PngDecoder extends ImageFile.PyDecoder {
  readonly #inflater = createInflater();
  #run!: DataRun;
  #scanlines?: Scanlines;
  #dataLeft = 0;
  /** The bytes between the end of the data and the next header. */
  #gap = 0;

  override init([run]: readonly unknown[]): void {
    this.#run = run as DataRun;
    this.#run.stop = { ...this.#run.start };
    if (this.#run.isBare) this.#inflater.inflate(Uint8Array.of(0x78, 0x01), new Uint8Array(1));
  }

  override decode(buffer: Uint8Array): [number, number] {
    const { rawmode, interlaced, strips } = this.#run;
    const scanlines = (this.#scanlines ??= new Scanlines(
      this.im,
      this.state.extents(),
      rawmode,
      interlaced,
      strips,
    ));
    let at = 0;
    while (at < buffer.length) {
      if (this.#dataLeft > 0) {
        const data = buffer.subarray(at, at + this.#dataLeft);
        if (this.#inflate(data, scanlines)) return [-1, 0];
        at += data.length;
        this.#dataLeft -= data.length;
        continue;
      }
      const header = buffer.subarray(at + this.#gap);
      if (header.length < HEADER_BYTES) break;
      const chunk = parseChunkHeader(header, this.#run.stop.offset);
      if (!holdsPixels(chunk.type)) return this.#endEarly(scanlines);
      const prefix = HEADER_BYTES + (chunk.type === "fdAT" ? SEQUENCE_BYTES : 0);
      if (header.length < prefix) break;
      at += this.#gap + prefix;
      this.#enter(chunk, header);
    }
    return [at, 0];
  }

  override cleanup(): void {
    this.#inflater.close();
  }

  #enter({ type, length, end }: Chunk, header: Uint8Array): void {
    this.#dataLeft = length;
    this.#gap = CRC_BYTES;
    if (type === "fdAT") {
      if (length < SEQUENCE_BYTES) throw brokenPng(`an fdAT chunk has only ${length} bytes`);
      advanceSequence(this.#run.stop, viewOf(header).getUint32(HEADER_BYTES));
      this.#dataLeft -= SEQUENCE_BYTES;
    }
    this.#run.stop.offset = end;
  }

  /** Uses all of `data`, or says that the tile is done. */
  #inflate(data: Uint8Array, scanlines: Scanlines): boolean {
    // Damage loses the output of a call, so go row by row when the rows before it are wanted.
    const maxRows = ImageFile.LOAD_TRUNCATED_IMAGES ? 1 : Infinity;
    while (!scanlines.done) {
      const room = scanlines.room(maxRows);
      const [consumed, produced] = this.#inflater.inflate(data, room);
      scanlines.commit(produced);
      data = data.subarray(consumed);
      if (produced < room.length) return false;
    }
    return true;
  }

  /** A stream that ends in good order after fewer rows than the header promised leaves the others blank. */
  #endEarly(scanlines: Scanlines): [number, number] {
    const [consumed] = this.#inflater.inflate(new Uint8Array(1), new Uint8Array(1024));
    if (consumed === 0 && scanlines.isBetweenRows) return [-1, 0];
    throw truncatedError("the PNG's pixel data ends before its last row");
  }
}
