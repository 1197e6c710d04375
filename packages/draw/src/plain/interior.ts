import { RUN, type SpanSink } from "@pillow-ts/raster";
import { fillPolygon } from "./polygon.ts";

const clipped = new Int32Array(512 * RUN);

/** Passes on the parts of spans that lie in a filled polygon. It keeps spans, so the image's size does not matter. */
export class Interior implements SpanSink {
  readonly width: number;
  readonly height: number;
  readonly blends: boolean;
  readonly #target: SpanSink;
  /** For each row from `#top` on, where the polygon starts and ends, in turn and rising. */
  #rows: (number[] | undefined)[] = [];
  #top = -1;

  /** With no corners, nothing is inside. */
  constructor(corners: Float64Array | null, target: SpanSink) {
    const { width, height } = target;
    this.width = width;
    this.height = height;
    this.blends = target.blends;
    this.#target = target;
    if (!corners) return;
    fillPolygon(corners, { width, height, blends: false, paintSpans: (...batch) => this.#keep(...batch) });
    this.#rows = this.#rows.map((spans) => spans && unite(spans));
  }

  paintSpans(runs: Int32Array, start: number, end: number): void {
    let used = 0;
    for (let at = start; at < end; at += RUN) {
      const y = runs[at + 1];
      const row = y >= this.#top ? this.#rows[y - this.#top] : undefined;
      if (row === undefined) continue;
      const left = runs[at];
      const right = left + runs[at + 2];
      for (let i = firstEndingAfter(row, left); i < row.length && row[i] < right; i += 2) {
        const x = Math.max(left, row[i]);
        clipped[used] = x;
        clipped[used + 1] = y;
        clipped[used + 2] = Math.min(right, row[i + 1]) - x;
        if ((used += RUN) < clipped.length) continue;
        this.#target.paintSpans(clipped, 0, used);
        used = 0;
      }
    }
    this.#target.paintSpans(clipped, 0, used);
  }

  #keep(runs: Int32Array, start: number, end: number): void {
    if (this.#top < 0) this.#top = runs[start + 1];
    for (let at = start; at < end; at += RUN) {
      if (runs[at + 2] > 0)
        (this.#rows[runs[at + 1] - this.#top] ??= []).push(runs[at], runs[at] + runs[at + 2]);
    }
  }
}

/** The union of spans, given as starts and ends in turn. It has a gap wherever the nth end is before the next start. */
function unite(spans: number[]): number[] {
  if (spans.every((x, i) => i === 0 || x > spans[i - 1])) return spans;
  const [starts, ends] = [0, 1].map((side) =>
    Int32Array.from(spans.filter((_, i) => (i & 1) === side)).sort(),
  );
  const united = [starts[0]];
  for (let i = 1; i < starts.length; i++) if (ends[i - 1] < starts[i]) united.push(ends[i - 1], starts[i]);
  united.push(ends[ends.length - 1]);
  return united;
}

/** The index of the start of the first span that ends after `x`, by bisection. */
function firstEndingAfter(row: number[], x: number): number {
  let low = 0;
  for (let high = row.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (row[2 * middle + 1] > x) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}
