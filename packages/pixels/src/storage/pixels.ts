import { ValueError } from "@pillow-ts/platform";
import { type Layout, layoutOf, type Mode } from "../modes/layout.ts";
import { arena } from "./arena.ts";
import { Block } from "./block.ts";

/** @internal */
export interface Chain {
  readonly blocks: Block[];
  readonly stride: number;
  readonly rowsPerBlock: number;
  /** Where the first row of a block starts. It is 0 unless the stride is negative. */
  readonly origin?: number;
  /** The memory is the user's: never pooled, and written only once `readonly` is turned off. */
  readonly borrowed?: boolean;
}

const NO_BYTES = new Block(new Uint8Array(0));

/**
 * The memory of an image: rows in a chain of blocks, where no row spans two.
 *
 * Modes `1` (0 or 255), `L` and `P` take one byte a pixel, the `I;16` modes two, and all others four.
 * Two-band modes keep their bands in bytes 0 and 3. A byte that holds no band may hold anything.
 */
export class Pixels {
  /** The pixels in a row. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** The bytes of one pixel. */
  readonly pixelSize: 1 | 2 | 4;
  /** `width * pixelSize`. */
  readonly rowBytes: number;
  /** @internal Bytes from a row to the next in its block. Borrowed bottom-up memory makes it negative. */
  readonly stride: number;
  /** @internal */
  readonly rowsPerBlock: number;
  /** @internal */
  readonly borrowed: boolean;

  #mode: Mode;
  #layout: Layout;
  #blocks: Block[];
  #released = false;
  readonly #origin: number;

  /** @internal */
  constructor(mode: Mode, width: number, height: number, chain: Chain) {
    this.#mode = mode;
    this.#layout = layoutOf(mode);
    this.width = width;
    this.height = height;
    this.pixelSize = this.#layout.pixelSize;
    this.rowBytes = width * this.pixelSize;
    this.stride = chain.stride;
    this.rowsPerBlock = chain.rowsPerBlock;
    this.borrowed = chain.borrowed ?? false;
    this.#blocks = chain.blocks;
    this.#origin = chain.origin ?? 0;
  }

  /** The kind and depth of the pixels. */
  get mode(): Mode {
    return this.#mode;
  }

  /** The width and the height. */
  get size(): [width: number, height: number] {
    return [this.width, this.height];
  }

  /** The number of bands. */
  get bands(): number {
    return this.#layout.bandNames.length;
  }

  /** @internal */
  get layout(): Layout {
    return this.#layout;
  }

  /** @internal Gives the same bytes another mode of the same pixel size. */
  relabel(mode: Mode): this {
    this.#mode = mode;
    this.#layout = layoutOf(mode);
    return this;
  }

  /** @internal The block of row `y`. With `offsetOf`, it reaches a row without allocating a view. */
  blockOf(y: number): Block {
    const block = this.#blocks[(y / this.rowsPerBlock) | 0];
    // A view has no length once its buffer has shrunk or gone. Copying from it would leave stale bytes in the target.
    return block !== undefined && block.bytes.length > 0 ? block : this.#missingBlock(y);
  }

  /** @internal The byte at which row `y` starts in its block. */
  offsetOf(y: number): number {
    return this.#origin + (y % this.rowsPerBlock) * this.stride;
  }

  /** A live view of one row. Do not keep it: after `close()` the memory may serve another image. */
  row(y: number): Uint8Array {
    const at = this.offsetOf(y);
    return this.blockOf(y).bytes.subarray(at, at + this.rowBytes);
  }

  /** @internal One row of four-byte pixels. */
  wordRow(y: number): Int32Array {
    const at = this.offsetOf(y) >> 2;
    return this.blockOf(y).words.subarray(at, at + this.width);
  }

  /** @internal One row of an `"F"` image. */
  floatRow(y: number): Float32Array {
    const at = this.offsetOf(y) >> 2;
    return this.blockOf(y).floats.subarray(at, at + this.width);
  }

  /**
   * Copies `count` rows from `y` on into `target`, `step` bytes apart. `x` and `width` select columns. By default
   * the rows are whole, and follow each other.
   */
  readRows(
    y: number,
    count: number,
    target: Uint8Array,
    at: number,
    step = this.rowBytes,
    x = 0,
    width = this.width - x,
  ): void {
    const length = width * this.pixelSize;
    for (const end = y + count; y < end;) {
      const rows = step === length ? this.#adjoiningRows(y, end, length) : 1;
      const from = this.offsetOf(y) + x * this.pixelSize;
      target.set(this.blockOf(y).bytes.subarray(from, from + rows * length), at);
      at += rows * step;
      y += rows;
    }
  }

  /** The reverse of `readRows`, with the same defaults. */
  writeRows(
    y: number,
    count: number,
    source: Uint8Array,
    at: number,
    step = this.rowBytes,
    x = 0,
    width = this.width - x,
  ): void {
    const length = width * this.pixelSize;
    for (const end = y + count; y < end;) {
      const rows = step === length ? this.#adjoiningRows(y, end, length) : 1;
      this.blockOf(y).bytes.set(
        source.subarray(at, at + rows * length),
        this.offsetOf(y) + x * this.pixelSize,
      );
      at += rows * step;
      y += rows;
    }
  }

  /** @internal Copies `source`, of the same pixel size, with its corner at (`x`, `y`), clipped to this image. */
  blit(source: Pixels, x: number, y: number): void {
    const left = Math.max(x, 0);
    const width = Math.min(x + source.width, this.width) - left;
    const [top, bottom] = [Math.max(y, 0), Math.min(y + source.height, this.height)];
    if (width <= 0) return;
    const copyRows = (row: number, count: number): void => {
      const at = source.offsetOf(row - y) + (left - x) * this.pixelSize;
      this.writeRows(row, count, source.blockOf(row - y).bytes, at, source.stride, left, width);
    };
    if (source === this && y > 0) {
      // Upwards, so that no row is overwritten before it is read.
      for (let row = bottom - 1; row >= top; row--) copyRows(row, 1);
      return;
    }
    for (let row = top, count; row < bottom; row += count) {
      count = Math.min(bottom - row, source.rowsPerBlock - ((row - y) % source.rowsPerBlock));
      copyRows(row, count);
    }
  }

  /** @internal Fills a region, which must lie inside the image, with an ink from `toInk`. */
  fill(ink: number, left = 0, top = 0, right = this.width, bottom = this.height): void {
    const length = (right - left) * this.pixelSize;
    for (let y = top, rows; y < bottom && length > 0; y += rows) {
      rows = this.#adjoiningRows(y, bottom, length);
      const block = this.blockOf(y);
      const start = this.offsetOf(y) + left * this.pixelSize;
      const end = start + rows * length;
      if (this.pixelSize === 4) block.words.fill(ink, start >> 2, end >> 2);
      else if (this.pixelSize === 1) block.bytes.fill(ink, start, end);
      else new Uint16Array(block.bytes.buffer, start, (end - start) >> 1).fill(ink);
    }
  }

  /** @internal Hands the blocks to the pool. Any later use is a ValueError. */
  release(): void {
    const blocks = this.surrender();
    if (!this.borrowed) for (const block of blocks) arena.giveBack(block);
  }

  /** @internal Gives the blocks up to the caller. Any later use is a ValueError. */
  surrender(): Block[] {
    const blocks = this.#blocks;
    this.#blocks = [];
    this.#released = true;
    return blocks;
  }

  /** How many rows from `y`, short of `end`, are one unbroken run when `length` bytes are taken of each. */
  #adjoiningRows(y: number, end: number, length: number): number {
    return length === this.stride ? Math.min(end - y, this.rowsPerBlock - (y % this.rowsPerBlock)) : 1;
  }

  #missingBlock(y: number): Block {
    if (this.#released) throw closedImageError();
    if (this.rowBytes === 0) return NO_BYTES;
    if (y >= 0 && y < this.height) {
      throw new ValueError(
        "the buffer that holds this image's pixels has shrunk or was transferred; copy() the image before that",
      );
    }
    throw new RangeError(`row ${y} is outside an image of height ${this.height}`);
  }
}

export function closedImageError(): ValueError {
  return new ValueError(
    "this image is closed, and its pixels are gone; copy() it before close() or the end of its `using` block",
  );
}
