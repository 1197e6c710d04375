import { type Kernel, type WarpFunctions, warpKernel } from "@pillow-ts/kernels";
import type { Box, Point } from "@pillow-ts/platform";
import type { Pixels } from "../../storage/pixels.ts";
import { sampleFormat } from "../formats.ts";
import { spreadStride } from "../scratch.ts";
import { footprint, type Mapping, outline, spanBetween } from "./mapping.ts";

/** Each row of a tile costs a call to copy, so tiles are large. The kernel takes 512 columns at most. */
const TILE_WIDTH = 512;
const TILE_BYTES = 1 << 18;
/** A tile that needs more of the source than this is split. */
const WINDOW_BYTES = 3 << 19;
/** How far the widest filter reads past the pixel that a position falls in. */
const MARGIN = 2;
/** A turned tile covers as little as half of its window, so each band of rows is cut to what it needs. */
const BAND_ROWS = 32;

export interface Sampling {
  /** The side of the square of pixels that a sample draws on. */
  readonly taps: 1 | 2 | 4;
  /** Whether to mix colours multiplied by their alpha. */
  readonly hasAlpha: boolean;
  /** The ink that the new target is filled with. */
  readonly background: number;
}

/** What becomes of pixels that map outside the source, where regions of the target may overlap. */
export type Outside = "background" | "keep" | "erase";

/** Samples a source into regions of a target, tile by tile, each from its own window of the source. */
export class Warper {
  readonly #kernel: Kernel<WarpFunctions>;
  readonly #source: Pixels;
  readonly #target: Pixels;
  readonly #sampling: Sampling;
  readonly #outside: Outside;
  readonly #coefficients: number;
  readonly #tile: number;
  readonly #window: number;

  constructor(source: Pixels, target: Pixels, sampling: Sampling, outside: Outside) {
    const kernel = (this.#kernel = warpKernel.acquire());
    this.#source = source;
    this.#target = target;
    this.#sampling = sampling;
    this.#outside = outside;
    this.#coefficients = kernel.reserve(64);
    this.#tile = kernel.reserve(TILE_BYTES);
    this.#window = kernel.reserve(WINDOW_BYTES);
    const bands = source.layout.sampleType === "uint8" ? source.bands : 0;
    kernel.run.setSampler(
      sampling.taps,
      source.pixelSize,
      bands,
      sampleFormat(source),
      Number(sampling.hasAlpha),
    );
  }

  /** Fills the part of `box` that is inside the target. The mapping counts from that part's corner. */
  fill(box: Box, mapping: Mapping): void {
    const [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])];
    const width = Math.min(box[2], this.#target.width) - left;
    const height = Math.min(box[3], this.#target.height) - top;
    if (width <= 0) return;
    this.#kernel.f64.set(mapping.coefficients, this.#coefficients >> 3);
    this.#kernel.run.setMapping(mapping.kind, this.#coefficients);
    const tileHeight = TILE_BYTES / TILE_WIDTH / this.#target.pixelSize;
    for (let y = 0; y < height; y += tileHeight) {
      for (let x = 0; x < width; x += TILE_WIDTH) {
        this.#fillTile(
          [x, y, Math.min(width, x + TILE_WIDTH), Math.min(height, y + tileHeight)],
          left,
          top,
          mapping,
        );
      }
    }
  }

  #fillTile(tile: Box, originX: number, originY: number, mapping: Mapping): void {
    const [left, top, right, bottom] = tile;
    const [x, y, width, height] = [originX + left, originY + top, right - left, bottom - top];
    const window = this.#windowAround(footprint(mapping, tile));
    const stride = spreadStride((window[2] - window[0] + 2 * MARGIN) * this.#source.pixelSize);
    const isEmpty = window[0] >= window[2] || window[1] >= window[3];
    if (!isEmpty && stride * (window[3] - window[1] + 2 * MARGIN) <= WINDOW_BYTES) {
      const kernel = this.#kernel;
      const rowBytes = width * this.#target.pixelSize;
      this.#loadWindow(window, stride, outline(mapping, tile));
      if (this.#outside === "keep")
        this.#target.readRows(y, height, kernel.u8, this.#tile, rowBytes, x, width);
      else this.#clearTile(height * rowBytes);
      kernel.run.warpTile(left, top, width, height, this.#tile, stride);
      this.#target.writeRows(y, height, kernel.u8, this.#tile, rowBytes, x, width);
    } else if (!isEmpty && width * height > 1) {
      for (const half of halves(tile)) this.#fillTile(half, originX, originY, mapping);
    } else if (this.#outside === "erase") {
      this.#target.fill(0, x, y, x + width, y + height);
    }
  }

  /** The source pixels under a footprint, and one more on each side against rounding. */
  #windowAround([minU, minV, maxU, maxV]: Box): Box {
    const { width, height } = this.#source;
    return [
      Math.max(0, Math.floor(minU) - 1),
      Math.max(0, Math.floor(minV) - 1),
      Math.min(width, Math.floor(maxU) + 2),
      Math.min(height, Math.floor(maxV) + 2),
    ];
  }

  /** Copies a window and its margin to scratch. Beyond the edges of the source, the edges repeat. */
  #loadWindow([left, top, right, bottom]: Box, stride: number, polygon: Point[] | null): void {
    const [kernel, source] = [this.#kernel, this.#source];
    const [x, y] = [Math.max(0, left - MARGIN), Math.max(0, top - MARGIN)];
    const width = Math.min(source.width, right + MARGIN) - x;
    const height = Math.min(source.height, bottom + MARGIN) - y;
    const corner = this.#window + MARGIN * (stride + source.pixelSize);
    const start = corner + (y - top) * stride + (x - left) * source.pixelSize;
    for (let row = y; row < y + height; row += BAND_ROWS) {
      const rows = Math.min(BAND_ROWS, y + height - row);
      const span = polygon
        ? spanBetween(polygon, row - MARGIN - 1, row + rows + MARGIN + 1)
        : [-Infinity, Infinity];
      const first = Math.max(x, Math.floor(span[0]) - MARGIN - 1);
      const count = Math.min(x + width, Math.ceil(span[1]) + MARGIN + 1) - first;
      if (count > 0)
        this.#loadBand(
          start + (row - y) * stride + (first - x) * source.pixelSize,
          stride,
          first,
          row,
          count,
          rows,
        );
    }
    if (this.#sampling.taps > 1) {
      kernel.run.padEdges(
        start,
        stride,
        width,
        height,
        x - left + MARGIN,
        y - top + MARGIN,
        right + MARGIN - x - width,
        bottom + MARGIN - y - height,
      );
    }
    kernel.run.setWindow(corner, left, top, right, bottom);
  }

  #loadBand(address: number, stride: number, x: number, y: number, width: number, rows: number): void {
    this.#source.readRows(y, rows, this.#kernel.u8, address, stride, x, width);
    if (!this.#sampling.hasAlpha) return;
    for (let row = 0; row < rows; row++) this.#kernel.run.premultiply(address + row * stride, 4 * width);
  }

  #clearTile(bytes: number): void {
    const ink = this.#sampling.background;
    const { pixelSize } = this.#target;
    const word = pixelSize === 4 ? ink : ink * (pixelSize === 2 ? 0x10001 : 0x1010101);
    this.#kernel.i32.fill(word, this.#tile >> 2, (this.#tile + bytes + 3) >> 2);
  }
}

function halves([left, top, right, bottom]: Box): Box[] {
  const [x, y] = [Math.floor((left + right) / 2), Math.floor((top + bottom) / 2)];
  return right - left > bottom - top
    ? [
        [left, top, x, bottom],
        [x, top, right, bottom],
      ]
    : [
        [left, top, right, y],
        [left, y, right, bottom],
      ];
}
