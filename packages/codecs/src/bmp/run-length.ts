import { ImageFile } from "@pillow-ts/core/public";
import { Compression } from "./header.ts";

type Args = [compression: number, stride: number, orientation: number];

const [END_OF_ROW, END_OF_IMAGE, MOVE] = [0, 1, 2];

/** Decodes RLE8 and RLE4. Pixels that the stream skips stay 0. */
export class RunLengthDecoder extends ImageFile.PyDecoder {
  /** Pixels passed so far, in the order of the file. */
  #position = 0;
  /** The column that the stream has reached by its own count, which may lie past the edge. */
  #column = 0;

  override decode(buffer: Uint8Array): [number, number] {
    const { xsize, ysize } = this.state;
    let at = 0;
    while (this.#position < xsize * ysize) {
      if (at + 2 > buffer.length) return [at, 0];
      const [count, code] = [buffer[at], buffer[at + 1]];
      const literals = count === 0 && code > MOVE ? code : 0;
      // Literal runs are padded to whole 16-bit words.
      const extra = count === 0 && code === MOVE ? 2 : 2 * Math.ceil(literals / this.#perByte / 2);
      if (at + 2 + extra > buffer.length) return [at, 0];

      if (count > 0) {
        this.#paint(Math.min(count, xsize - this.#column), buffer, at + 1, 0);
        this.#column += count;
      } else if (literals > 0) {
        this.#paint(literals, buffer, at + 2, 1);
        this.#column += code;
      } else if (code === END_OF_IMAGE) {
        break;
      } else {
        this.#position =
          code === END_OF_ROW
            ? this.#startOfNextRow()
            : this.#position + buffer[at + 2] + buffer[at + 3] * xsize;
        this.#column = this.#position % xsize;
      }
      at += 2 + extra;
    }
    return [-1, 0];
  }

  get #perByte(): number {
    return (this.args as Args)[0] === Compression.RLE4 ? 2 : 1;
  }

  #startOfNextRow(): number {
    const { xsize } = this.state;
    // A full row has already reached the next one, but a blank row has not.
    const isBlank = this.#column === 0;
    return Math.ceil((this.#position + Number(isBlank)) / xsize) * xsize;
  }

  /** Paints `count` pixels from the bytes at `start`. With a `step` of 0, one byte repeats. */
  #paint(count: number, buffer: Uint8Array, start: number, step: number): void {
    const { xsize, ysize } = this.state;
    const perByte = this.#perByte;
    for (let i = 0; i < count && this.#position < xsize * ysize;) {
      const y = Math.floor(this.#position / xsize);
      const row = this.im.row((this.args as Args)[2] < 0 ? ysize - 1 - y : y);
      for (let x = this.#position % xsize; i < count && x < xsize; i++, x++, this.#position++) {
        const byte = buffer[start + step * Math.floor(i / perByte)];
        row[x] = perByte === 1 ? byte : i % 2 === 0 ? byte >> 4 : byte & 15;
      }
    }
  }
}
