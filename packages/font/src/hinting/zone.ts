export const TOUCHED_X = 1;
export const TOUCHED_Y = 2;

/** The coordinates of a set of points. */
export interface Positions {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

const SLAB_BYTES = 16384;
let slab = new ArrayBuffer(0);
let used = 0;

/** Hinting a glyph takes a dozen small arrays. Giving each a buffer of its own would take longer than the hinting. */
function copyOf(values: ArrayLike<number>): Int32Array {
  const bytes = 4 * values.length;
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(Math.max(bytes, SLAB_BYTES)), 0];
  const copy = new Int32Array(slab, used, values.length);
  used += bytes;
  for (let i = 0; i < copy.length; i++) copy[i] = values[i];
  return copy;
}

export function positionsOf({ x, y }: { x: ArrayLike<number>; y: ArrayLike<number> }): Positions {
  return { x: copyOf(x), y: copyOf(y) };
}

/** The points that instructions work on: those of a glyph, or the twilight zone's, which are scratch. */
export class Zone {
  /** Where the points are now, in 26.6 pixels. */
  readonly current: Positions;
  /** Where they were before hinting. */
  readonly original: Positions;
  /** The original points before scaling, which give more exact distances. */
  readonly unscaled: Positions;
  readonly touched: Uint8Array;
  readonly kinds: number[];
  readonly contourEnds: readonly number[];

  constructor(scaled: Positions, unscaled: Positions, kinds: number[] = [], contourEnds: number[] = []) {
    this.current = positionsOf(scaled);
    this.original = scaled;
    this.unscaled = unscaled;
    this.touched = new Uint8Array(scaled.x.length);
    this.kinds = kinds;
    this.contourEnds = contourEnds;
  }

  static blank(size: number): Zone {
    const zeros = { x: new Int32Array(size), y: new Int32Array(size) };
    return new Zone(zeros, zeros);
  }

  get size(): number {
    return this.touched.length;
  }

  has(point: number): boolean {
    return point >= 0 && point < this.touched.length;
  }

  /** Puts a point somewhere, as if it had always been there. */
  create(point: number, x: number, y: number): void {
    this.current.x[point] = this.original.x[point] = x;
    this.current.y[point] = this.original.y[point] = y;
  }

  /** Takes the points of a zone of the same size, untouched. */
  resetTo({ current, original }: Zone): void {
    this.current.x.set(current.x);
    this.current.y.set(current.y);
    this.original.x.set(original.x);
    this.original.y.set(original.y);
    this.touched.fill(0);
  }
}
