import {
  type Args,
  bind,
  checkArrayFits,
  checkInteger,
  checkNumber,
  checkNumbers,
  IndexError,
  isSequence,
  MemoryError,
  type Point,
  show,
  tupleBytes,
  ValueError,
} from "@pillow-ts/core";
import { type Coords, flatten } from "./coordinates.ts";

/** `[a, b, c, d, e, f]`, which maps (x, y) to (a·x + b·y + c, d·x + e·y + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const MAX_POINTS = 2 ** 28;
const COMPACT = { name: "compact", positional: ["distance"] } as const;
const TRANSFORM = { name: "transform", positional: ["wrap"] } as const;

export function applyAffine(points: Float64Array, [a, b, c, d, e, f]: readonly number[]): void {
  for (let at = 0; at < points.length; at += 2) {
    const x = points[at];
    const y = points[at + 1];
    points[at] = a * x + b * y + c;
    points[at + 1] = d * x + e * y + f;
  }
}

/** A list of points, which ImageDraw takes wherever it takes coordinates. */
export class Path {
  #points: Float64Array;
  #isMapping = false;

  /** Copies coordinates, or makes a number of points at (0, 0). */
  constructor(xy: Coords | number) {
    if (typeof xy === "number" && (checkInteger(xy, "a number of points") < 0 || xy > MAX_POINTS)) {
      throw new MemoryError(`a path holds from 0 to ${MAX_POINTS} points, not ${xy}`);
    }
    this.#points = typeof xy === "number" ? new Float64Array(2 * xy) : flatten(xy).slice();
  }

  /** How many points there are. */
  get length(): number {
    return this.#points.length / 2;
  }

  /** Python's `path[index]`. A negative index counts from the end. */
  get(index: number): [x: number, y: number] {
    const at = this.#locate(index);
    return [this.#points[at], this.#points[at + 1]];
  }

  /** Python's `path[index] = xy`. */
  set(index: number, xy: Point): void {
    if (!isSequence(xy) || xy.length !== 2) throw new TypeError(`a point must be [x, y], not ${show(xy)}`);
    this.#points.set([checkNumber(xy[0], "x"), checkNumber(xy[1], "y")], this.#locate(index));
  }

  /** Python's `path[start:end]`. By default, all points. */
  slice(start = 0, end = this.length): Path {
    return new Path(this.#points.subarray(2 * checkInteger(start, "start"), 2 * checkInteger(end, "end")));
  }

  /** The points in order. */
  *[Symbol.iterator](): IterableIterator<[x: number, y: number]> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  /** The points as `[[x, y], …]` by default, or if `flat` as `[x, y, …]`. */
  tolist(flat?: false | 0 | { flat?: false | undefined }): [x: number, y: number][];
  tolist(flat: true | 1 | { flat: true }): number[];
  tolist(flat?: boolean | number | { flat?: boolean | undefined }): number[] | number[][];
  tolist(...args: unknown[]): number[] | number[][] {
    const { flat } = bind<{ flat?: boolean | undefined }>({ name: "tolist", positional: ["flat"] }, args);
    checkArrayFits(
      flat ? 2 * this.length : this.length,
      flat ? 16 : tupleBytes(2),
      "iterate over the path instead",
    );
    return flat ? Array.from(this.#points) : Array.from(this);
  }

  /** The least and the greatest coordinates, or zeros if there are none. */
  getbbox(): [x0: number, y0: number, x1: number, y1: number] {
    const points = this.#points;
    let [x0 = 0, y0 = 0] = points;
    let [x1, y1] = [x0, y0];
    for (let at = 2; at < points.length; at += 2) {
      if (points[at] < x0) x0 = points[at];
      if (points[at] > x1) x1 = points[at];
      if (points[at + 1] < y0) y0 = points[at + 1];
      if (points[at + 1] > y1) y1 = points[at + 1];
    }
    return [x0, y0, x1, y1];
  }

  /** Drops each point that is less than a city-block distance from the last one kept. Returns how many. */
  compact(
    ...args: Args<
      {
        /** In pixels. By default 2. */
        distance?: number;
      },
      typeof COMPACT.positional
    >
  ): number {
    if (this.#isMapping) throw new ValueError("a path cannot be compacted from inside its own map()");
    const { distance = 2 } = bind<{ distance?: number }>(COMPACT, args);
    checkNumber(distance, "distance");
    const points = this.#points;
    let kept = 2;
    for (let at = 2; at < points.length; at += 2) {
      if (Math.abs(points[kept - 2] - points[at]) + Math.abs(points[kept - 1] - points[at + 1]) >= distance) {
        points[kept++] = points[at];
        points[kept++] = points[at + 1];
      }
    }
    this.#points = points.slice(0, kept);
    return points.length / 2 - this.length;
  }

  /** Replaces each point with what a function returns for it. */
  map(mapping: (x: number, y: number) => Point): void {
    this.#isMapping = true;
    try {
      for (let index = 0; index < this.length; index++) this.set(index, mapping(...this.get(index)));
    } finally {
      this.#isMapping = false;
    }
  }

  /** Maps the points in place. With `wrap`, x then becomes its remainder on division by that. */
  transform(
    matrix: Affine,
    ...args: Args<
      {
        /** The width at which x starts again from 0. By default it never does. */
        wrap?: number;
      },
      typeof TRANSFORM.positional
    >
  ): void {
    const { wrap = 0 } = bind<{ wrap?: number }>(TRANSFORM, args);
    checkNumber(wrap, "wrap");
    const points = this.#points;
    applyAffine(points, checkNumbers(matrix, 6, "matrix"));
    if (wrap !== 0) for (let at = 0; at < points.length; at += 2) points[at] %= wrap;
  }

  #locate(index: number): number {
    if (checkInteger(index, "index") < -this.length || index >= this.length) {
      throw new IndexError(`there is no point ${index}: the path has ${this.length}, counted from 0`);
    }
    return 2 * (index < 0 ? index + this.length : index);
  }
}
