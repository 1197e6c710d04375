import { divide255, type Pixels } from "@pillow-ts/core";
import { type CoverageSink, paintQuadsAsRuns, QUAD, RUN } from "@pillow-ts/raster";
import { fillBytes, fillWords } from "../fill.ts";
import { mixRun, mixWords } from "../mix.ts";
import { RowCursor } from "../row-cursor.ts";
import { composite, compositePremultiplied, type Mixer, MIXERS, OPAQUE } from "./mixers.ts";

/** Blends one ink into pixels by their coverage. */
export class Brush extends RowCursor implements CoverageSink {
  #ink = 0;
  #opacity = 255;
  /** Null where every byte is simply mixed. */
  readonly #mixer: Mixer | null;

  constructor(pixels: Pixels) {
    super(pixels);
    this.#mixer = MIXERS[pixels.mode] ?? null;
  }

  /** Takes an ink. On an RGB image, its last byte is an opacity. */
  dip(ink: number): this {
    const isStraight = this.#mixer === composite || this.pixels.mode === "RGB";
    this.#opacity = isStraight ? ink >>> 24 : 255;
    this.#ink = isStraight ? ink | OPAQUE : ink;
    return this;
  }

  /** Whether the ink hides what it fully covers. */
  get isOpaque(): boolean {
    return (this.#mixer === compositePremultiplied ? this.#ink >>> 24 : this.#opacity) === 255;
  }

  paintQuads(quads: Int32Array, start: number, end: number, transposed: boolean): void {
    const mixer = this.#mixer;
    const hasWords = this.pixelSize === 4;
    if (mixer !== null && mixer !== composite) return paintQuadsAsRuns(this, quads, start, end, transposed);
    const ink = this.#ink;
    const opacity = this.#opacity;
    const step = transposed ? 1 : this.pitch;
    if (hasWords) this.#prefetch(quads, start, end, QUAD, transposed);
    for (let quad = start; quad < end; quad += QUAD) {
      const y = quads[transposed ? quad : quad + 1];
      let at = (this.seek(y) + quads[transposed ? quad + 1 : quad]) | 0;
      if (!transposed && y + 4 > this.bottom) {
        paintQuadsAsRuns(this, quads, quad, quad + QUAD, false);
        continue;
      }
      const { words, bytes } = this;
      let shares = quads[quad + 2];
      if (opacity !== 255) shares = mixWords(0, shares, opacity);
      for (; shares !== 0; shares = (shares >>> 8) | 0, at = (at + step) | 0) {
        if (mixer !== null) words[at] = composite(words[at], ink, shares & 255);
        else if (hasWords) words[at] = mixWords(words[at], ink, shares & 255);
        else bytes[at] = divide255(bytes[at] * (~shares & 255) + (ink & 255) * (shares & 255));
      }
    }
  }

  paintRuns(runs: Int32Array, start: number, end: number): void {
    if (this.pixelSize === 4) this.#prefetch(runs, start, end, RUN, false);
    if (this.#mixer === null && this.pixelSize === 4) return this.#mixRuns(runs, start, end);
    const ink = this.#ink;
    const opacity = this.#opacity;
    const isOpaque = this.isOpaque;
    const { pixelSize } = this;
    const mixer = this.#mixer;
    for (let run = start; run < end; run += RUN) {
      const first = this.seek(runs[run + 1]) + runs[run];
      const stop = first + runs[run + 2];
      const share = divide255(runs[run + 3] * opacity);
      const { words, bytes } = this;
      const hides = isOpaque && share === 255;
      if (pixelSize === 4) {
        if (hides) fillWords(words, ink, first, stop);
        else if (mixer) for (let at = first; at < stop; at++) words[at] = mixer(words[at], ink, share);
      } else if (pixelSize === 1) {
        if (hides) fillBytes(bytes, this.view, ink & 255, first, stop);
        else if (mixer) for (let at = first; at < stop; at++) bytes[at] = mixer(bytes[at], ink, share);
        else for (let at = first; at < stop; at++) bytes[at] = mixWords(bytes[at], ink, share);
      } else if (mixer) {
        for (let at = 2 * first; at < 2 * stop; at += 2) {
          const value = mixer(bytes[at] | (bytes[at + 1] << 8), ink, share);
          bytes[at] = value;
          bytes[at + 1] = value >> 8;
        }
      }
    }
  }

  /**
   * Reads the first pixel of each run or quad of `size` numbers, as far as they stay in one block. Painting waits for
   * its rows to reach the cache one after another, whereas these reads wait all at once.
   */
  #prefetch(items: Int32Array, start: number, end: number, size: number, transposed: boolean): void {
    if (start >= end) return;
    const xField = transposed ? 1 : 0;
    const yField = 1 - xField;
    this.seek(items[start + yField]);
    const { words, origin, pitch, top, bottom } = this;
    let seen = 0;
    for (let at = start | 0; at < end; at = (at + size) | 0) {
      const y = items[(at + yField) | 0];
      if (y < top || y >= bottom) break;
      seen ^= words[(origin + Math.imul(y, pitch) + items[(at + xField) | 0]) | 0];
    }
    this.prefetched = seen >> 8;
  }

  /** RGB is what most shapes are drawn on, so it has a loop of its own. */
  #mixRuns(runs: Int32Array, start: number, end: number): void {
    const ink = this.#ink | 0;
    const opacity = this.#opacity;
    for (let run = start | 0; run < end;) {
      this.seek(runs[run + 1]);
      const { words, origin, pitch, top, bottom } = this;
      do {
        const at = (origin + Math.imul(runs[(run + 1) | 0], pitch) + runs[run]) | 0;
        const length = runs[(run + 2) | 0];
        const share = divide255(runs[(run + 3) | 0] * opacity);
        const stop = (at + length) | 0;
        if (length === 1) words[at] = mixWords(words[at], ink, share);
        else if (share === 255) fillWords(words, ink, at, stop);
        else mixRun(words, at, stop, ink, share);
        run = (run + RUN) | 0;
      } while (run < end && runs[run + 1] >= top && runs[run + 1] < bottom);
    }
  }
}
