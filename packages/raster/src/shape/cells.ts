import { RUN, type CoverageSink } from "./sink.ts";

const BATCH = 1024 * RUN;

/** Turns the boundary of a region into runs, one row at a time and from left to right. */
export class Cells {
  /** How much more each pixel is covered than the one on its left. */
  #steps = new Float64Array(0);
  readonly #runs = new Int32Array(BATCH);
  #used = 0;
  #sink: CoverageSink | null = null;
  #y = 0;
  /** The first pixel that is not yet emitted. */
  #x = 0;
  /** `#steps` is zero from here on. */
  #dirtyEnd = 0;
  #coverage = 0;

  start(width: number, sink: CoverageSink): void {
    if (this.#steps.length < width + 2) this.#steps = new Float64Array(width + 2);
    this.#sink = sink;
    this.#used = 0;
  }

  startRow(y: number): void {
    for (let x = this.#x; x < this.#dirtyEnd; x++) this.#steps[x] = 0;
    this.#y = y;
    this.#x = this.#dirtyEnd = this.#coverage = 0;
  }

  /** Covers everything to the right of a piece of boundary. A negative height uncovers it. */
  add(topX: number, bottomX: number, height: number): void {
    const steps = this.#steps;
    // Comparisons are quicker than Math.min and Math.max, which look out for NaN and −0.
    const low = topX < bottomX ? topX : bottomX;
    const high = topX < bottomX ? bottomX : topX;
    let left = low > this.#x ? low : this.#x;
    const right = high > left ? high : left;
    let x = left | 0;
    if (right > x + 1) {
      const rise = height / (right - left);
      for (; x + 1 < right; left = ++x) {
        const part = rise * (x + 1 - left);
        const inside = (part * (x + 1 - left)) / 2;
        steps[x] += inside;
        steps[x + 1] += part - inside;
      }
      height = rise * (right - left);
    }
    const beyond = height * ((left + right) / 2 - x);
    steps[x] += height - beyond;
    steps[x + 1] += beyond;
    if (x + 2 > this.#dirtyEnd) this.#dirtyEnd = x + 2;
  }

  /** Emits the pixels before `end`. Nothing may be added to their left afterwards. */
  emitUpTo(end: number): void {
    const steps = this.#steps;
    let coverage = this.#coverage;
    let x = this.#x;
    const dirtyEnd = this.#dirtyEnd;
    for (let length = 1; x < end; x += length) {
      if (x < dirtyEnd) {
        coverage += steps[x];
        steps[x] = 0;
      } else length = end - x;
      this.#emit(x, length, (coverage * 255 + 0.5) | 0);
    }
    this.#x = x;
    this.#coverage = coverage;
  }

  /** Lets go of the sink, which would keep its image alive. */
  finish(): void {
    this.#flush();
    this.#sink = null;
  }

  #flush(): void {
    this.#sink?.paintRuns(this.#runs, 0, this.#used);
    this.#used = 0;
  }

  #emit(x: number, length: number, coverage: number): void {
    if (coverage <= 0) return;
    if (this.#used === BATCH) this.#flush();
    const runs = this.#runs;
    const at = this.#used;
    runs[at] = x;
    runs[at + 1] = this.#y;
    runs[at + 2] = length;
    runs[at + 3] = Math.min(coverage, 255);
    this.#used = at + RUN;
  }
}
