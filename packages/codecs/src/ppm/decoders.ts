import { asBytes, getUnpacker, roundHalfEven } from "@pillow-ts/core/plugin";
import { Image, ImageFile, ValueError } from "@pillow-ts/core/public";
import { COMMENT, isLineEnd, isSpace, MAX_TOKEN_LENGTH } from "./tokens.ts";

/** Collects samples from 0 to maxval into rows, stretched to the range of the mode. */
abstract class SampleDecoder extends ImageFile.PyDecoder {
  protected maxval = 0;
  #levels?: Uint16Array;
  #row?: Uint8Array | Int32Array;
  #filled = 0;
  #y = 0;

  override init([maxval]: readonly unknown[]): void {
    this.maxval = maxval as number;
  }

  protected get done(): boolean {
    return this.#y === this.state.ysize;
  }

  protected push(sample: number): void {
    const { mode, maxval, state } = this;
    const row = (this.#row ??= new (mode === "I" ? Int32Array : Uint8Array)(
      state.xsize * Image.getmodebands(mode),
    ));
    this.#levels ??= new Uint16Array(maxval + 1).map((_, value) =>
      // In a bitmap, 1 is black.
      mode === "1" ? 1 - value : roundHalfEven((value / maxval) * (mode === "I" ? 65535 : 255)),
    );
    row[this.#filled++] = this.#levels[Math.min(sample, maxval)];
    if (this.#filled < row.length) return;
    getUnpacker(mode, mode === "1" ? "1;8" : mode).convert(
      asBytes(row, "row"),
      this.im.row(this.#y++),
      state.xsize,
    );
    this.#filled = 0;
  }
}

/** Binary samples with an unusual maxval. */
export class ScaledDecoder extends SampleDecoder {
  override decode(buffer: Uint8Array): [number, number] {
    const size = this.maxval > 255 ? 2 : 1;
    let at = 0;
    for (; !this.done && at + size <= buffer.length; at += size) {
      this.push(size === 2 ? (buffer[at] << 8) | buffer[at + 1] : buffer[at]);
    }
    return [this.done ? -1 : at, 0];
  }
}

/** Samples in decimal text. Those of a bitmap are single digits, and need no space between them. */
export class PlainDecoder extends SampleDecoder {
  #value = 0;
  #digits = 0;
  #inComment = false;

  override decode(buffer: Uint8Array): [number, number] {
    for (let at = 0; at < buffer.length && !this.done; at++) {
      const byte = buffer[at];
      if (this.#inComment || byte === COMMENT) this.#inComment = !isLineEnd(byte);
      else if (isSpace(byte)) this.#endNumber();
      else this.#addDigit(byte);
    }
    return [this.done ? -1 : buffer.length, 0];
  }

  override finish(): boolean {
    this.#endNumber();
    return this.done;
  }

  #addDigit(byte: number): void {
    if (byte < 0x30 || byte > 0x39) {
      throw new ValueError(
        `PPM data has ${JSON.stringify(String.fromCharCode(byte))} where a digit should be`,
      );
    }
    if (++this.#digits > MAX_TOKEN_LENGTH) throw new ValueError("PPM data has a number that is too long");
    this.#value = 10 * this.#value + byte - 0x30;
    if (this.mode === "1") this.#endNumber();
  }

  #endNumber(): void {
    if (this.#digits === 0) return;
    if (this.#value > this.maxval)
      throw new ValueError(`PPM sample ${this.#value} is above the maxval, ${this.maxval}`);
    this.push(this.#value);
    this.#value = this.#digits = 0;
  }
}
