// The chunks of a frame, from Jim Kent's "The FLIC File Format" (Dr. Dobb's Journal, March 1993).

import { OSError } from "@pillow-ts/core/public";

const [COLOR_256, WORD_DELTA, COLOR_64, BYTE_DELTA, BLACK, RUNS, COPY] = [4, 7, 11, 12, 13, 15, 16];

export const isColorChunk = (type: number): boolean => type === COLOR_256 || type === COLOR_64;

/** The indices of the frame that was drawn last, which the next one changes. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
}

const damaged = (problem: string): OSError =>
  new OSError(
    `the FLI file is damaged: ${problem}; set ImageFile.LOAD_TRUNCATED_IMAGES to keep what is sound`,
  );

/** Reads the body of one chunk, and never past it. */
export class Chunk {
  readonly #data: Uint8Array;
  #at = 0;

  constructor(data: Uint8Array) {
    this.#data = data;
  }

  /** Packets skip some colours, then set some. */
  changeColors(type: number, palette: Uint8Array): void {
    for (let packets = this.#word(), to = 0; packets > 0; packets--) {
      to += 3 * this.#byte();
      for (let left = 3 * (this.#byte() || 256); left > 0; left--)
        palette[to++] = this.#byte() << (type === COLOR_64 ? 2 : 0);
    }
  }

  /** Does nothing for a chunk that holds no pixels. */
  draw(type: number, canvas: Canvas): void {
    const { indices } = canvas;
    if (type === BLACK) indices.fill(0);
    else if (type === COPY) indices.set(this.#data.subarray(this.#take(indices.length), this.#at));
    else if (type === RUNS) this.#drawRuns(canvas);
    else if (type === BYTE_DELTA) this.#drawByteDelta(canvas);
    else if (type === WORD_DELTA) this.#drawWordDelta(canvas);
  }

  #drawRuns(canvas: Canvas): void {
    for (let y = 0; y < canvas.height; y++) {
      const row = rowOf(canvas, y);
      // The count of packets is too small a field for wide pictures.
      this.#byte();
      for (let x = 0; x < row.length;) x = this.#packet(row, x, -this.#signedByte(), 1, 1);
    }
  }

  #drawByteDelta(canvas: Canvas): void {
    for (let y = this.#word(), end = y + this.#word(); y < end; y++)
      this.#changeRow(rowOf(canvas, y), this.#byte(), 1);
  }

  /** The top bits of a word tell a count of packets from rows to skip, and from the last pixel of an odd width. */
  #drawWordDelta(canvas: Canvas): void {
    for (let rows = this.#word(), y = 0; rows > 0;) {
      const word = this.#word();
      if (word >= 0xc000) y += 0x10000 - word;
      else if (word >= 0x8000) rowOf(canvas, y)[canvas.width - 1] = word;
      else {
        this.#changeRow(rowOf(canvas, y++), word, 2);
        rows--;
      }
    }
  }

  #changeRow(row: Uint8Array, packets: number, unit: number): void {
    for (let x = 0; packets > 0; packets--)
      x = this.#packet(row, x + this.#byte(), this.#signedByte(), unit, 0);
  }

  /** Copies `count` units, or repeats one where `count` is less than `leastCopy`. Returns the next column. */
  #packet(row: Uint8Array, x: number, count: number, unit: number, leastCopy: number): number {
    const data = this.#data;
    const end = x + Math.abs(count) * unit;
    if (end > row.length) throw damaged("a run passes the end of its row");
    if (count >= leastCopy) for (let from = this.#take(end - x); x < end;) row[x++] = data[from++];
    else for (let from = this.#take(unit), i = 0; x < end; i ^= unit - 1) row[x++] = data[from + i];
    return end;
  }

  /** Passes `count` bytes, and returns where they start. */
  #take(count: number): number {
    if (this.#at + count > this.#data.length) throw damaged("a chunk ends early");
    return (this.#at += count) - count;
  }

  #byte(): number {
    return this.#data[this.#take(1)];
  }

  #signedByte(): number {
    return (this.#byte() << 24) >> 24;
  }

  #word(): number {
    return this.#byte() | (this.#byte() << 8);
  }
}

function rowOf({ width, height, indices }: Canvas, y: number): Uint8Array {
  if (y >= height) throw damaged(`it draws on row ${y} of ${height}`);
  return indices.subarray(y * width, (y + 1) * width);
}
