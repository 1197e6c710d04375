// Reading and writing for formats that store one row after another.

import { type BinaryWriter, ImageFile } from "@pillow-ts/core/public";

/** Something that undoes a compression in pieces, as `RunExpander` does. */
export interface Expander {
  fill(data: Uint8Array, target: Uint8Array): [used: number, filled: number];
}

export interface RowLayout {
  /** The bytes of a row once it is expanded, with any padding. */
  rowBytes: number;
  /** By default, rows are stored as they are. */
  expander?: Expander;
  bottomUp?: boolean;
  /** Turns an expanded row into `width` pixels. */
  paint: (stored: Uint8Array, row: Uint8Array, width: number) => void;
}

function copy(data: Uint8Array, target: Uint8Array): [number, number] {
  const count = Math.min(data.length, target.length);
  target.set(data.subarray(0, count));
  return [count, count];
}

/** Decodes rows as their bytes arrive. A subclass says how they are stored. */
export abstract class RowDecoder extends ImageFile.PyDecoder {
  #layout?: RowLayout;
  #stored?: Uint8Array;
  #filled = 0;
  #rowsDone = 0;

  protected abstract layout(): RowLayout;

  override decode(buffer: Uint8Array): [consumed: number, status: number] {
    const { rowBytes, expander = { fill: copy }, bottomUp, paint } = (this.#layout ??= this.layout());
    const stored = (this.#stored ??= new Uint8Array(rowBytes));
    const { xoff, yoff, xsize, ysize } = this.state;
    for (let at = 0; this.#rowsDone < ysize; this.#rowsDone++) {
      const [used, filled] = expander.fill(buffer.subarray(at), stored.subarray(this.#filled));
      at += used;
      this.#filled += filled;
      if (this.#filled < rowBytes) return [at, 0];
      this.#filled = 0;
      const row = this.im.row(yoff + (bottomUp ? ysize - 1 - this.#rowsDone : this.#rowsDone));
      paint(stored, row.subarray(xoff * this.im.pixelSize), xsize);
    }
    return [-1, 0];
  }
}

const BATCH_BYTES = 1 << 16;

/** Writes many short pieces in few calls. Each is copied before the next is asked for, so they may share memory. */
export function writePieces(fp: BinaryWriter, pieces: Iterable<Uint8Array>): void {
  let [batch, length] = [new Uint8Array(0), 0];
  for (const piece of pieces) {
    if (length + piece.length > batch.length) {
      if (length > 0) fp.write(batch.subarray(0, length));
      // The writer may keep what it was given.
      [batch, length] = [new Uint8Array(Math.max(piece.length, Math.min(4 * batch.length, BATCH_BYTES))), 0];
    }
    batch.set(piece, length);
    length += piece.length;
  }
  if (length > 0) fp.write(batch.subarray(0, length));
}
