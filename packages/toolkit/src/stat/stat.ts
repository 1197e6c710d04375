import { type Args, bind, Image, isSequence, show } from "@pillow-ts/core";
import { byBand } from "../ops/tables.ts";

interface StatOptions {
  /** Only the pixels that it selects are measured. By default all are. */
  mask?: Image | null;
}

const STAT = { name: "Stat", positional: ["mask"] } as const;

/** Figures for each band of an image, from its histogram. For I and F they are in the histogram's 256 bins. */
export class Stat {
  /** The histogram: 256 counts for each band. */
  readonly h: number[];
  /** The index of each band. */
  readonly bands: number[];

  constructor(image_or_list: Image | ArrayLike<number>, ...args: Args<StatOptions, typeof STAT.positional>) {
    const { mask } = bind<StatOptions>(STAT, args);
    if (image_or_list instanceof Image) this.h = image_or_list.histogram(mask);
    else if (isSequence(image_or_list)) this.h = Array.from<number>(image_or_list);
    else throw new TypeError(`Stat measures an Image or a histogram, not ${show(image_or_list)}`);
    this.bands = byBand(this.h).map((_, band) => band);
  }

  /** The lowest and the highest level. A band without pixels has `[255, 0]`. */
  get extrema(): [min: number, max: number][] {
    return byBand(this.h).map((counts) =>
      counts.some(Boolean) ? [counts.findIndex(Boolean), counts.findLastIndex(Boolean)] : [255, 0],
    );
  }

  /** The number of pixels. */
  get count(): number[] {
    return this.#sumOfPowers(0);
  }

  /** The total of the levels. */
  get sum(): number[] {
    return this.#sumOfPowers(1);
  }

  /** The total of the squared levels. */
  get sum2(): number[] {
    return this.#sumOfPowers(2);
  }

  /** The average level. */
  get mean(): number[] {
    return this.#perPixel(this.sum);
  }

  /** The middle level, or the higher of the two. */
  get median(): number[] {
    const { count } = this;
    return byBand(this.h).map((counts, band) => {
      let [level, seen] = [0, counts[0]];
      while (level < 255 && seen <= Math.floor(count[band] / 2)) seen += counts[++level];
      return level;
    });
  }

  /** The root of the mean square. */
  get rms(): number[] {
    return this.#perPixel(this.sum2).map(Math.sqrt);
  }

  /** The variance, of the whole population. */
  get var(): number[] {
    const { sum, count } = this;
    // Rounding can take a flat band of very many pixels just below zero.
    return this.#perPixel(
      this.sum2.map((squares, band) => Math.max(0, squares - sum[band] ** 2 / count[band])),
    );
  }

  /** The standard deviation. */
  get stddev(): number[] {
    return this.var.map(Math.sqrt);
  }

  #sumOfPowers(power: number): number[] {
    return byBand(this.h).map((counts) =>
      counts.reduce((sum, count, level) => sum + level ** power * count, 0),
    );
  }

  #perPixel(totals: number[]): number[] {
    return this.count.map((count, band) => (count === 0 ? 0 : totals[band] / count));
  }
}
