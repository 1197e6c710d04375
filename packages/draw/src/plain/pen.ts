import { mixRun } from "../mix.ts";
import { RowCursor } from "../row-cursor.ts";

/** Whether a pixel may be drawn. */
export type Stencil = (x: number, y: number) => boolean;

/** Takes rows of a shape. Both ends of a span are included. */
export interface SpanSink {
  readonly width: number;
  readonly height: number;
  /** Whether painting a pixel twice differs from painting it once. */
  readonly blends: boolean;
  /** A span that may lie anywhere. */
  span(x0: number, x1: number, y: number): void;
  /** A span for each of `count` rows in the image. It is in the image too, or else ends before it starts. */
  rows(top: number, count: number, ends: Int32Array): void;
}

/** From these lengths on, the engine's `fill` repays the cost of calling it. */
const LONG_WORDS = 48;
const LONG_BYTES = 128;

/** Sets whole pixels to one ink. */
export class Pen extends RowCursor implements SpanSink {
  ink = 0;
  /** Whether the last byte of the ink is its opacity. */
  blends = false;
  stencil: Stencil | null = null;

  get isTranslucent(): boolean {
    return this.blends && this.ink >>> 24 !== 255;
  }

  point(x: number, y: number): void {
    this.span(x, x, y);
  }

  span(x0: number, x1: number, y: number): void {
    if (y < 0 || y >= this.height || x0 > x1 || x1 < 0 || x0 >= this.width) return;
    this.#paint(x0 < 0 ? 0 : x0 | 0, x1 < this.width ? (x1 + 1) | 0 : this.width, y | 0);
  }

  rows(top: number, count: number, ends: Int32Array): void {
    for (let i = 0; i < count; i++) this.#paint(ends[2 * i], ends[2 * i + 1] + 1, top + i);
  }

  /** Fills a box, with all four of its sides. */
  box(x0: number, y0: number, x1: number, y1: number): void {
    if (x0 > x1 || y0 > y1 || x1 < 0 || y1 < 0 || x0 >= this.width || y0 >= this.height) return;
    const left = Math.max(x0, 0) | 0;
    const right = Math.min(x1 + 1, this.width) | 0;
    const bottom = Math.min(y1 + 1, this.height) | 0;
    for (let y = Math.max(y0, 0) | 0; y < bottom; y++) this.#paint(left, right, y);
  }

  #paint(left: number, right: number, y: number): void {
    const row = this.seek(y);
    const start = (row + left) | 0;
    const end = (row + right) | 0;
    if (this.stencil !== null || this.pixelSize === 2) this.#paintEach(left, right, y);
    else if (this.pixelSize === 1) fillBytes(this.bytes, this.view, this.ink & 255, start, end);
    else if (this.isTranslucent) mixRun(this.words, start, end, this.ink, this.ink >>> 24);
    else fillWords(this.words, this.ink, start, end);
  }

  #paintEach(left: number, right: number, y: number): void {
    const { ink, stencil, pixelSize } = this;
    for (let x = left, at = this.seek(y) + left; x < right; x++, at++) {
      if (stencil && !stencil(x, y)) continue;
      if (pixelSize === 1) this.bytes[at] = ink;
      else if (pixelSize === 2) this.view.setUint16(2 * at, ink, true);
      else mixRun(this.words, at, at + 1, ink, this.blends ? ink >>> 24 : 255);
    }
  }
}

// Short runs are stored in groups of four, the last of which may overlap: fewer branches to mispredict.

function fillWords(words: Int32Array, ink: number, start: number, end: number): void {
  if (end - start >= LONG_WORDS) {
    words.fill(ink, start, end);
  } else if (end - start >= 4) {
    const last = (end - 4) | 0;
    for (let at = start; at < last; at += 4) words[at] = words[at + 1] = words[at + 2] = words[at + 3] = ink;
    words[last] = words[last + 1] = words[last + 2] = words[last + 3] = ink;
  } else if (end > start) {
    words[start] = words[(start + end) >>> 1] = words[end - 1] = ink;
  }
}

function fillBytes(bytes: Uint8Array, view: DataView, ink: number, start: number, end: number): void {
  if (end - start >= LONG_BYTES) {
    bytes.fill(ink, start, end);
  } else if (end - start >= 4) {
    const four = Math.imul(ink, 0x01010101);
    const last = (end - 4) | 0;
    for (let at = start; at < last; at += 4) view.setInt32(at, four, true);
    view.setInt32(last, four, true);
  } else if (end > start) {
    bytes[start] = bytes[(start + end) >>> 1] = bytes[end - 1] = ink;
  }
}
