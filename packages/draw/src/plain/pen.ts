import { RUN, type SpanSink } from "@pillow-ts/raster";
import { fillBytes, fillWords } from "../fill.ts";
import { mixRun } from "../mix.ts";
import { RowCursor } from "../row-cursor.ts";
import { blendSpan } from "./translucent.ts";

/** A band of a box has about this many pixels, which stay in the cache until they are blended. */
const BAND_PIXELS = 8192;
const CACHE_LINE_PIXELS = 16;

/** Whether a pixel may be drawn. */
export type Stencil = (x: number, y: number) => boolean;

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

  /** Both ends are included, and may lie anywhere. */
  span(x0: number, x1: number, y: number): void {
    if (y < 0 || y >= this.height || x0 > x1 || x1 < 0 || x0 >= this.width) return;
    this.#paint(x0 < 0 ? 0 : x0 | 0, x1 < this.width ? (x1 + 1) | 0 : this.width, y | 0);
  }

  paintSpans(runs: Int32Array, start: number, end: number): void {
    const isStored = this.stencil === null && this.pixelSize !== 2 && !this.isTranslucent;
    if (isStored) for (let at = start; at < end;) at = this.#storeSpans(runs, at, end);
    else
      for (let at = start; at < end; at += RUN) this.#paint(runs[at], runs[at] + runs[at + 2], runs[at + 1]);
  }

  /** Stores the spans that lie in the block of the first, and returns where the others start. */
  #storeSpans(runs: Int32Array, start: number, end: number): number {
    this.seek(runs[start + 1]);
    const { bytes, view, words, origin, pitch, bottom, pixelSize } = this;
    const ink = this.ink | 0;
    let at = start | 0;
    for (; at < end; at = (at + RUN) | 0) {
      const y = runs[(at + 1) | 0];
      if (y >= bottom) break;
      const from = (origin + Math.imul(y, pitch) + runs[at]) | 0;
      const to = (from + runs[(at + 2) | 0]) | 0;
      if (pixelSize === 1) fillBytes(bytes, view, ink & 255, from, to);
      else fillWords(words, ink, from, to);
    }
    return at;
  }

  /** Fills a box, with all four of its sides. */
  box(x0: number, y0: number, x1: number, y1: number): void {
    if (x0 > x1 || y0 > y1 || x1 < 0 || y1 < 0 || x0 >= this.width || y0 >= this.height) return;
    const left = Math.max(x0, 0) | 0;
    const right = Math.min(x1 + 1, this.width) | 0;
    const bottom = Math.min(y1 + 1, this.height) | 0;
    const isSolid = this.stencil === null && this.pixelSize === 4;
    for (let y = Math.max(y0, 0) | 0; y < bottom;) {
      if (!isSolid) this.#paint(left, right, y++);
      else if (this.isTranslucent) y += this.#blendBox(left, right - left, y, bottom);
      else y += this.#storeBox(left, right - left, y, bottom);
    }
  }

  /** Fills the rows of a box that lie in the block of row `top`, and returns how many they are. */
  #storeBox(left: number, length: number, top: number, bottom: number): number {
    const start = (this.seek(top) + left) | 0;
    const count = Math.min(bottom, this.bottom) - top;
    const { words, ink, pitch } = this;
    for (let i = 0, at = start; i < count; i++, at = (at + pitch) | 0) {
      if (length === 1) words[at] = ink;
      else fillWords(words, ink, at, at + length);
    }
    return count;
  }

  /** Like `#storeBox`, for one band. It is read first, so that its rows do not each wait for the cache in turn. */
  #blendBox(left: number, length: number, top: number, bottom: number): number {
    const start = (this.seek(top) + left) | 0;
    const count = Math.min(Math.min(bottom, this.bottom) - top, Math.ceil(BAND_PIXELS / length)) | 0;
    const { words, ink, pitch } = this;
    let seen = 0;
    for (let i = 0, at = start; i < count; i++, at = (at + pitch) | 0)
      for (let x = 0; x < length; x += CACHE_LINE_PIXELS) seen ^= words[(at + x) | 0];
    this.prefetched = seen >> 8;
    for (let i = 0, at = start; i < count; i++, at = (at + pitch) | 0) blendSpan(words, at, at + length, ink);
    return count;
  }

  #paint(left: number, right: number, y: number): void {
    const row = this.seek(y);
    const start = (row + left) | 0;
    const end = (row + right) | 0;
    if (this.stencil !== null || this.pixelSize === 2) this.#paintEach(left, right, y);
    else if (this.pixelSize === 1) fillBytes(this.bytes, this.view, this.ink & 255, start, end);
    else if (this.isTranslucent) blendSpan(this.words, start, end, this.ink);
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
