import { type Box, checkInteger, host, ValueError } from "@pillow-ts/platform";
import type { Pixels } from "../storage/pixels.ts";
import { getPacker } from "./pack.ts";
import type { RowConverter } from "./row-converter.ts";
import { getUnpacker } from "./unpack.ts";

/** Walks the rows of a region in the order of raw data. `args` is `[rawmode, stride, orientation]`. */
export class RawRows {
  /** Bytes from one raw row to the next. */
  readonly stride: number;
  readonly #pixels: Pixels;
  readonly #box: Box;
  readonly #converter: RowConverter;
  readonly #rowBytes: number;
  readonly #bottomUp: boolean;
  #rowsDone = 0;

  static forReading(pixels: Pixels, box: Box, args: readonly unknown[]): RawRows {
    return new RawRows(pixels, box, getUnpacker(pixels.mode, (args[0] as string) ?? pixels.mode), args);
  }

  static forWriting(pixels: Pixels, box: Box, args: readonly unknown[]): RawRows {
    return new RawRows(pixels, box, getPacker(pixels.mode, (args[0] as string) ?? pixels.mode), args);
  }

  private constructor(pixels: Pixels, box: Box, converter: RowConverter, args: readonly unknown[]) {
    this.#pixels = pixels;
    this.#box = box;
    this.#converter = converter;
    this.#rowBytes = converter.rawBytes(box[2] - box[0]);
    this.stride = checkInteger(args[1] ?? 0, "stride") || this.#rowBytes;
    this.#bottomUp = checkInteger(args[2] ?? 1, "orientation") < 0;
    if (this.stride < this.#rowBytes) {
      throw new ValueError(`a stride of ${this.stride} is less than the ${this.#rowBytes} bytes of a row`);
    }
  }

  get rowsLeft(): number {
    return this.#box[3] - this.#box[1] - this.#rowsDone;
  }

  get done(): boolean {
    return this.rowsLeft === 0;
  }

  /** Unpacks the whole rows in `data`, and returns the bytes used. The last row needs no padding. */
  unpack(data: Uint8Array): number {
    let at = 0;
    for (
      ;
      !this.done && at + (this.rowsLeft > 1 ? this.stride : this.#rowBytes) <= data.length;
      at += this.stride
    ) {
      this.#converter.convert(
        data.subarray(at, at + this.#rowBytes),
        this.#nextRow(),
        this.#box[2] - this.#box[0],
      );
    }
    return at;
  }

  /** Packs the next `count` rows, into `data` if that is given. */
  pack(count: number, data = host.unclearedBytes(count * this.stride)): Uint8Array<ArrayBuffer> {
    if (this.stride > this.#rowBytes) data.fill(0);
    for (let at = 0; at < data.length; at += this.stride) {
      this.#converter.convert(
        this.#nextRow(),
        data.subarray(at, at + this.#rowBytes),
        this.#box[2] - this.#box[0],
      );
    }
    return data;
  }

  #nextRow(): Uint8Array {
    const [left, top, , bottom] = this.#box;
    const index = this.#rowsDone++;
    const row = this.#pixels.row(this.#bottomUp ? bottom - 1 - index : top + index);
    return left === 0 ? row : row.subarray(left * this.#pixels.pixelSize);
  }
}
