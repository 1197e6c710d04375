import { mixWords } from "../mix.ts";
import { RowCursor } from "../row-cursor.ts";

/** Whether a pixel may be drawn. */
export type Stencil = (x: number, y: number) => boolean;

/** Takes rows of a shape. Both ends are included, and may lie outside the image. */
export interface SpanSink {
  readonly height: number;
  /** Whether painting a pixel twice differs from painting it once. */
  readonly blends: boolean;
  span(x0: number, x1: number, y: number): void;
}

/** From this length on, the engine's `fill` repays the cost of calling it. */
const LONG_SPAN = 32;

/** Sets whole pixels to one ink. */
export class Pen extends RowCursor implements SpanSink {
  ink = 0;
  /** Whether the last byte of the ink is its opacity. */
  blends = false;
  stencil: Stencil | null = null;

  point(x: number, y: number): void {
    this.span(x, x, y);
  }

  span(x0: number, x1: number, y: number): void {
    if (y < 0 || y >= this.height || x0 > x1 || x1 < 0 || x0 >= this.width) return;
    const left = x0 < 0 ? 0 : x0 | 0;
    const end = x1 < this.width ? (x1 + 1) | 0 : this.width;
    const row = this.seek(y | 0);
    if (this.stencil === null) return this.#paint(row + left, row + end);
    for (let x = left; x < end; x++) if (this.stencil(x, y)) this.#paint(row + x, row + x + 1);
  }

  /** Fills a box, with all four of its sides. */
  box(x0: number, y0: number, x1: number, y1: number): void {
    for (let y = Math.max(y0, 0), last = Math.min(y1, this.height - 1); y <= last; y++) this.span(x0, x1, y);
  }

  #paint(start: number, end: number): void {
    const { ink, words, bytes } = this;
    const { pixelSize } = this.pixels;
    if (this.blends && ink >>> 24 !== 255) {
      for (let at = start; at < end; at++) words[at] = mixWords(words[at], ink, ink >>> 24);
    } else if (pixelSize === 4) {
      if (end - start >= LONG_SPAN) words.fill(ink, start, end);
      else for (let at = start; at < end; at++) words[at] = ink;
    } else if (pixelSize === 1) {
      if (end - start >= LONG_SPAN) bytes.fill(ink & 255, start, end);
      else for (let at = start; at < end; at++) bytes[at] = ink;
    } else {
      for (let at = 2 * start; at < 2 * end; at += 2) {
        bytes[at] = ink;
        bytes[at + 1] = ink >> 8;
      }
    }
  }
}
