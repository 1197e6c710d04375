import { RUN, type SpanSink } from "@pillow-ts/raster";
import { fillPolygon } from "./polygon.ts";

const clipped = new Int32Array(512 * RUN);

/** Passes on the parts of spans that lie in a filled polygon. It keeps a bit for each pixel of the polygon's box. */
export class Interior implements SpanSink {
  readonly width: number;
  readonly height: number;
  readonly blends: boolean;
  readonly #target: SpanSink;
  readonly #left: number;
  readonly #right: number;
  readonly #top: number;
  readonly #bottom: number;
  readonly #rowWords: number;
  /** The leftmost pixel of a word is its lowest bit. */
  readonly #bits: Int32Array;

  /** With no corners, nothing is inside. */
  constructor(corners: Float64Array | null, target: SpanSink) {
    const { width, height } = target;
    this.width = width;
    this.height = height;
    this.blends = target.blends;
    this.#target = target;
    [this.#left, this.#right] = corners ? extentOf(corners, 0, width) : [0, 0];
    [this.#top, this.#bottom] = corners ? extentOf(corners, 1, height) : [0, 0];
    this.#rowWords = (this.#right - this.#left + 31) >>> 5;
    this.#bits = new Int32Array(this.#rowWords * (this.#bottom - this.#top));
    if (corners)
      fillPolygon(corners, { width, height, blends: false, paintSpans: (...batch) => this.#mark(...batch) });
  }

  paintSpans(runs: Int32Array, start: number, end: number): void {
    const left = this.#left;
    let used = 0;
    for (let at = start; at < end; at += RUN) {
      const y = runs[at + 1];
      if (y < this.#top || y >= this.#bottom) continue;
      const row = (y - this.#top) * this.#rowWords;
      const stop = Math.min(runs[at] + runs[at + 2], this.#right) - left;
      for (let x = Math.max(runs[at] - left, 0); x < stop; x = (x | 31) + 1) {
        let inside = this.#bits[row + (x >> 5)] & bitsFrom(x, stop);
        while (inside !== 0) {
          // Adding its lowest bit carries through the first run of ones, and sets the bit after it.
          const carried = (inside + (inside & -inside)) | 0;
          const run = inside & ~carried;
          const first = 31 - Math.clz32(run & -run);
          clipped[used] = left + (x & -32) + first;
          clipped[used + 1] = y;
          clipped[used + 2] = 32 - Math.clz32(run) - first;
          inside &= carried;
          if ((used += RUN) < clipped.length) continue;
          this.#target.paintSpans(clipped, 0, used);
          used = 0;
        }
      }
    }
    this.#target.paintSpans(clipped, 0, used);
  }

  #mark(runs: Int32Array, start: number, end: number): void {
    for (let at = start; at < end; at += RUN) {
      const row = (runs[at + 1] - this.#top) * this.#rowWords;
      const stop = runs[at] + runs[at + 2] - this.#left;
      for (let x = runs[at] - this.#left; x < stop; x = (x | 31) + 1)
        this.#bits[row + (x >> 5)] |= bitsFrom(x, stop);
    }
  }
}

/** The pixels from `x` up to `stop`, as far as they are in the word of `x`. */
const bitsFrom = (x: number, stop: number): number => (-1 >>> (32 - Math.min(stop - x, 32))) << (x & 31);

/** The pixels along one axis of the view that a polygon may cover, allowing for the error of single precision. */
function extentOf(corners: Float64Array, axis: number, length: number): [from: number, to: number] {
  let [least, most] = [corners[axis], corners[axis]];
  for (let at = axis; at < corners.length; at += 2) {
    least = Math.min(least, corners[at]);
    most = Math.max(most, corners[at]);
  }
  const margin = 3 + Math.max(-least, most) / 2 ** 20;
  const inView = (coordinate: number): number => Math.max(0, Math.min(coordinate, length)) | 0;
  return [inView(least - margin), inView(most + margin)];
}
