import { ImageFile } from "@pillow-ts/core/public";
import { Compression } from "./header.ts";

type Args = [compression: number, stride: number, orientation: number];

const [END_OF_ROW, END_OF_IMAGE, MOVE] = [0, 1, 2];

/** Decodes RLE8 and RLE4. Pixels that the stream skips stay 0, and runs past the edge are cut off. */
export class RunLengthDecoder extends ImageFile.PyDecoder {
  #x = 0;
  #y = 0;

  override decode(buffer: Uint8Array): [number, number] {
    const perByte = (this.args as Args)[0] === Compression.RLE4 ? 2 : 1;
    let at = 0;
    while (this.#y < this.state.ysize) {
      if (at + 2 > buffer.length) return [at, 0];
      const [count, code] = [buffer[at], buffer[at + 1]];
      // Literal runs are padded to whole 16-bit words.
      const extra = count > 0 || code < MOVE ? 0 : code === MOVE ? 2 : 2 * Math.ceil(code / perByte / 2);
      if (at + 2 + extra > buffer.length) return [at, 0];

      if (count > 0) this.#paint(count, buffer, at + 1, 0, perByte);
      else if (code === END_OF_ROW) [this.#x, this.#y] = [0, this.#y + 1];
      else if (code === END_OF_IMAGE) break;
      else if (code === MOVE) [this.#x, this.#y] = [this.#x + buffer[at + 2], this.#y + buffer[at + 3]];
      else this.#paint(code - (code % perByte), buffer, at + 2, 1, perByte);
      at += 2 + extra;
    }
    return [-1, 0];
  }

  /** Some writers stop after the last pixel, with no end marker. */
  override finish(): boolean {
    return this.#y === this.state.ysize - 1 && this.#x >= this.state.xsize;
  }

  /** Paints `count` pixels from the bytes at `start`. With a `step` of 0, one byte repeats. */
  #paint(count: number, buffer: Uint8Array, start: number, step: number, perByte: number): void {
    const { xsize, ysize } = this.state;
    const row = this.im.row((this.args as Args)[2] < 0 ? ysize - 1 - this.#y : this.#y);
    for (let i = 0; i < count && this.#x < xsize; i++) {
      const byte = buffer[start + step * Math.floor(i / perByte)];
      row[this.#x++] = perByte === 1 ? byte : i % 2 === 0 ? byte >> 4 : byte & 15;
    }
  }
}
