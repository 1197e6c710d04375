import type { Pixels } from "@pillow-ts/core";
import type { Kernel } from "@pillow-ts/kernels";

/** A tile, its result and a copy in floats stay in the processor's cache, whatever the image's size. */
const TILE_BYTES = 128 << 10;
/** Whole rows are copied fastest, but a wide margin makes a tile tall, and then it must be narrow. */
const rowBytesFor = (margin: number): number => (margin <= 2 ? 16384 : 4096);

/** A part of an image, in pixels. */
export interface Tile {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The size of equal parts of `length` that are at most `limit`. */
export function evenPart(length: number, limit: number): number {
  return Math.ceil(length / Math.ceil(length / limit));
}

/** Passes an image that is not empty through scratch in tiles, each with a margin of its neighbours. */
export class Tiles {
  /** Bytes from a row to the next, in the input and the output alike. */
  readonly stride: number;
  /** The address of a tile's first pixel. */
  readonly input: number;
  /** The address of the first pixel of its margin. */
  readonly corner: number;
  /** The bytes from `corner` that a tile may take. */
  readonly inputBytes: number;
  readonly output: number;

  readonly #kernel: Kernel<unknown>;
  readonly #source: Pixels;
  readonly #margin: number;
  readonly #repeatsEdges: boolean;
  readonly #columns: number;
  readonly #rows: number;

  /** Beyond the image, the margin either repeats the edge or holds anything at all. */
  constructor(kernel: Kernel<unknown>, source: Pixels, margin: number, outside: "edge" | "anything") {
    const { width, height, pixelSize } = source;
    this.#kernel = kernel;
    this.#source = source;
    this.#margin = margin;
    this.#repeatsEdges = outside === "edge";
    this.#columns = evenPart(width, rowBytesFor(margin) / pixelSize);
    // Rows without a margin between them are copied in one go.
    const padding = this.#repeatsEdges || this.#columns < width ? 2 * margin : 0;
    this.stride = (this.#columns + padding) * pixelSize;
    const rows = Math.max(Math.ceil(TILE_BYTES / this.stride), Math.min(8 * margin, 512));
    this.#rows = evenPart(height, rows);
    this.inputBytes = (this.#rows + 2 * margin) * this.stride + 2 * margin * pixelSize;
    this.corner = kernel.reserve(this.inputBytes);
    this.input = this.corner + margin * (this.stride + pixelSize);
    this.output = kernel.reserve(this.#rows * this.stride);
  }

  /** Has `run` compute each tile's output, and copies that to `target`. */
  map(target: Pixels, run: (tile: Tile) => void): Pixels {
    const { width, height } = this.#source;
    for (let y = 0; y < height; y += this.#rows) {
      for (let x = 0; x < width; x += this.#columns) {
        const tile = {
          x,
          y,
          width: Math.min(this.#columns, width - x),
          height: Math.min(this.#rows, height - y),
        };
        this.#read(tile);
        run(tile);
        target.writeRows(y, tile.height, this.#kernel.u8, this.output, this.stride, x, tile.width);
      }
    }
    return target;
  }

  /** Copies input to output wherever a pixel's window would reach beyond the image. */
  keepBorder({ x, y, width, height }: Tile): void {
    const [bytes, source, margin] = [this.#kernel.u8, this.#source, this.#margin];
    const rowBytes = width * source.pixelSize;
    const left = Math.min((margin - x) * source.pixelSize, rowBytes);
    const right = Math.max((source.width - margin - x) * source.pixelSize, 0);
    for (let row = 0; row < height; row++) {
      const from = this.input + row * this.stride;
      const to = this.output + row * this.stride;
      if (y + row < margin || y + row >= source.height - margin) bytes.copyWithin(to, from, from + rowBytes);
      for (let i = 0; i < left; i++) bytes[to + i] = bytes[from + i];
      for (let i = right; i < rowBytes; i++) bytes[to + i] = bytes[from + i];
    }
  }

  #read({ x, y, width, height }: Tile): void {
    const [bytes, source, margin, stride] = [this.#kernel.u8, this.#source, this.#margin, this.stride];
    const { pixelSize } = source;
    const [left, above] = [Math.min(margin, x), Math.min(margin, y)];
    const right = Math.min(margin, source.width - x - width);
    const below = Math.min(margin, source.height - y - height);
    const [columns, rows] = [left + width + right, above + height + below];
    const start = this.input - above * stride - left * pixelSize;
    source.readRows(y - above, rows, bytes, start, stride, x - left, columns);
    if (!this.#repeatsEdges) return;

    const [before, after] = [(margin - left) * pixelSize, (margin - right) * pixelSize];
    for (let row = 0, first = start; row < rows; row++, first += stride) {
      const end = first + columns * pixelSize;
      for (let at = first - 1; at >= first - before; at--) bytes[at] = bytes[at + pixelSize];
      for (let at = end; at < end + after; at++) bytes[at] = bytes[at - pixelSize];
    }
    const top = start - before;
    const bottom = top + (rows - 1) * stride;
    for (let row = 1; row <= margin - above; row++) bytes.copyWithin(top - row * stride, top, top + stride);
    for (let row = 1; row <= margin - below; row++)
      bytes.copyWithin(bottom + row * stride, bottom, bottom + stride);
  }
}
