/** A point that strays no further than this, in pixels, from the line between its neighbours is dropped. */
const STRAIGHT = 0.002;

/** The pieces into which a route falls where it is cut. The storage is reused from route to route. */
export class Polylines {
  #coordinates = new Float64Array(256);
  #length = 0;
  /** Where each piece starts in the coordinates. */
  readonly #starts: number[] = [];

  clear(): void {
    this.#length = this.#starts.length = 0;
  }

  /** Adds a segment, which continues the last piece if it starts where that ends. */
  add(x0: number, y0: number, x1: number, y1: number): void {
    const xy = this.#coordinates;
    const end = this.#length;
    if (end === 0 || xy[end - 2] !== x0 || xy[end - 1] !== y0) {
      this.#starts.push(end);
      this.#push(x0, y0);
    } else {
      // The search for a cut leaves a trail of ever shorter segments in one straight line.
      const [dx, dy] = [x1 - xy[end - 4], y1 - xy[end - 3]];
      const offLine = (x0 - xy[end - 4]) * dy - (y0 - xy[end - 3]) * dx;
      const goesOn = (x1 - x0) * dx + (y1 - y0) * dy >= 0;
      if (goesOn && offLine * offLine <= STRAIGHT * STRAIGHT * (dx * dx + dy * dy)) this.#length -= 2;
    }
    this.#push(x1, y1);
  }

  /** Calls `visit` with each piece, thinned so that all together have no more than `maxSegments`, or one each. */
  forEach(maxSegments: number, visit: (coordinates: Float64Array) => void): void {
    const starts = this.#starts;
    const total = this.#length / 2 - starts.length;
    for (let i = 0; i < starts.length; i++) {
      const piece = this.#coordinates.subarray(starts[i], starts[i + 1] ?? this.#length);
      if (total <= maxSegments) visit(piece);
      else
        visit(
          thin(
            piece,
            1 + Math.floor((Math.max(0, maxSegments - starts.length) * (piece.length / 2 - 1)) / total),
          ),
        );
    }
  }

  #push(x: number, y: number): void {
    if (this.#length === this.#coordinates.length) {
      const grown = new Float64Array(2 * this.#length);
      grown.set(this.#coordinates);
      this.#coordinates = grown;
    }
    this.#coordinates[this.#length++] = x;
    this.#coordinates[this.#length++] = y;
  }
}

/** Points are already densest where the line bends most, so keeping them at even steps keeps its shape. */
function thin(piece: Float64Array, segments: number): Float64Array {
  const last = piece.length / 2 - 1;
  return new Float64Array(2 * segments + 2).map(
    (_, i) => piece[2 * Math.round(((i >> 1) * last) / segments) + (i & 1)],
  );
}
