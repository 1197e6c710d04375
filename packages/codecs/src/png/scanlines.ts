import { getUnpacker, type RowConverter } from "@pillow-ts/core/plugin";
import type { Box, Pixels } from "@pillow-ts/core/public";
import { pngKernel } from "@pillow-ts/kernels";
import { brokenPng } from "./chunks.ts";
import { type PngKernel, shapeStrip, type StripShape } from "./layout.ts";

type Grid = readonly [x: number, y: number, xStep: number, yStep: number];

/** Little enough to stay in the processor's cache from inflating to storing. */
const STRIP_BYTES = 1 << 17;

/** The common layouts, which reach the image without a call to an unpacker for each row. */
const WHOLE_STRIP_MODES = ["L", "P", "RGB", "RGBA"];

const EVERY_PIXEL: readonly Grid[] = [[0, 0, 1, 1]];
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The pixels of one grid, which the file holds as a small image of its own. */
interface Pass extends StripShape {
  x: number;
  xStep: number;
  yStep: number;
  width: number;
  /** Where the next row goes. */
  y: number;
  rowsLeft: number;
}

/** For an image that is never whole in memory: its rows fill the same few pixels again and again. */
export interface Strips {
  height: number;
  /** Called each time that the pixels are full, and with the rows that are left at the end. */
  take: (rows: number) => void;
}

/** Turns filtered rows into the pixels of a region. Write bytes into `room`, then `commit` them. */
export class Scanlines {
  readonly #pixels: Pixels;
  readonly #rawmode: string;
  readonly #unpacker: RowConverter;
  /** Those still to do. */
  readonly #passes: Pass[];
  readonly #strip: Uint8Array;
  /** The kernel is shared, so the last row waits here between strips. */
  readonly #above: Uint8Array;
  /** The pixels of an interlaced row, before they are spread out. */
  readonly #gathered: Uint8Array;
  readonly #take?: Strips["take"];
  #filled = 0;

  constructor(pixels: Pixels, region: Box, rawmode: string, interlaced: boolean, strips?: Strips) {
    const [left, top, right] = region;
    const bottom = strips?.height ?? region[3];
    this.#take = strips?.take;
    this.#pixels = pixels;
    this.#rawmode = rawmode;
    this.#unpacker = getUnpacker(pixels.mode, rawmode);
    this.#passes = (interlaced ? ADAM7 : EVERY_PIXEL).flatMap(([x, y, xStep, yStep]) => {
      const width = Math.ceil((right - left - x) / xStep);
      const rowsLeft = Math.ceil((bottom - top - y) / yStep);
      if (width <= 0 || rowsLeft <= 0) return [];
      const shape = shapeStrip(this.#unpacker.rawBytes(width), rowsLeft, STRIP_BYTES);
      return { ...shape, x: left + x, y: top + y, xStep, yStep, width, rowsLeft };
    });
    this.#strip = new Uint8Array(Math.max(...this.#passes.map(({ rows, length }) => rows * (length + 1))));
    this.#above = new Uint8Array(Math.max(...this.#passes.map(({ length }) => length)));
    this.#gathered = new Uint8Array(interlaced ? (right - left) * pixels.pixelSize : 0);
  }

  get done(): boolean {
    return this.#passes.length === 0;
  }

  get isBetweenRows(): boolean {
    return this.#filled === 0;
  }

  /** Where the next bytes go: the rest of a strip of at most `maxRows`. */
  room(maxRows: number): Uint8Array {
    const { rows, rowsLeft, length, y } = this.#passes[0];
    const count = Math.min(rows, rowsLeft, maxRows, this.#pixels.height - y);
    return this.#strip.subarray(this.#filled, count * (length + 1));
  }

  /** Takes `count` bytes that were written to `room`, and stores the rows that they complete. */
  commit(count: number): void {
    const pass = this.#passes[0];
    const filled = this.#filled + count;
    const rows = Math.floor(filled / (pass.length + 1));
    const used = rows * (pass.length + 1);
    this.#filled = filled - used;
    if (rows === 0) return;
    this.#restoreRows(pass, rows);
    this.#strip.copyWithin(0, used, filled);
    pass.rowsLeft -= rows;
    if (this.#take && (pass.y === this.#pixels.height || pass.rowsLeft === 0)) {
      this.#take(pass.y);
      pass.y = 0;
    }
    if (pass.rowsLeft > 0) return;
    this.#passes.shift();
    this.#above.fill(0);
  }

  #restoreRows(pass: Pass, count: number): void {
    const { length, stride } = pass;
    const kernel = pngKernel.acquire();
    const source = kernel.place(this.#strip.subarray(0, count * (length + 1)));
    const target = kernel.reserve((count + 1) * stride) + stride;
    const rowAt = (row: number): Uint8Array =>
      kernel.u8.subarray(target + row * stride, target + row * stride + length);
    rowAt(-1).set(this.#above.subarray(0, length));
    const good = kernel.run.unfilterRows(source, target, stride, count, length, this.#unpacker.rawBytes(1));
    if (pass.yStep === 1 && WHOLE_STRIP_MODES.includes(this.#rawmode))
      this.#storeStrip(pass, kernel, target, good);
    else for (let row = 0; row < good; row++) this.#storeRow(pass, pass.y + row * pass.yStep, rowAt(row));
    pass.y += good * pass.yStep;
    if (good < count) {
      throw brokenPng(`row ${pass.y} has the unknown filter type ${this.#strip[good * (length + 1)]}`);
    }
    this.#above.set(rowAt(count - 1));
  }

  #storeStrip({ x, y, width, stride }: Pass, kernel: PngKernel, at: number, count: number): void {
    if (this.#rawmode !== "RGB") return this.#pixels.writeRows(y, count, kernel.u8, at, stride, x, width);
    const wide = kernel.reserve(4 * width * count);
    for (let row = 0; row < count; row++)
      kernel.run.widenRgb(at + row * stride, wide + 4 * width * row, width);
    this.#pixels.writeRows(y, count, kernel.u8, wide, 4 * width, x, width);
  }

  #storeRow({ x, xStep, width }: Pass, y: number, raw: Uint8Array): void {
    const size = this.#pixels.pixelSize;
    const row = this.#pixels.row(y);
    if (xStep === 1) return this.#unpacker.convert(raw, x === 0 ? row : row.subarray(x * size), width);
    const gathered = this.#gathered;
    this.#unpacker.convert(raw, gathered, width);
    for (let byte = 0; byte < size; byte++) {
      for (let from = byte, to = x * size + byte; from < width * size; from += size, to += xStep * size) {
        row[to] = gathered[from];
      }
    }
  }
}
