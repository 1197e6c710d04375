import { type Contours, MAX_KEPT_LENGTH } from "./contours.ts";

// An edge is a straight piece of a contour inside the view, from top to bottom. Here integers are pixel corners.
// It is named by the index of its record in one array: as objects, a million edges would swamp the collector.
const X0 = 0;
const Y0 = 1;
const X1 = 2;
const Y1 = 3;
const WEIGHT = 4;
const NEXT = 5;
/** Once an edge is active, it is in no list, and this place holds its x at the bottom of the last row. */
const EXIT_X = NEXT;
const LEFT = 6;
const RIGHT = 7;
const RECORD = 8;
/** Room for up to this many edges is made at once, which spares the copies of growing. */
const MAX_FORESEEN_EDGES = 1 << 22;

/** Ends a list of edges. */
export const NO_EDGE = -1;

/** The edges that matter to a view, by the row that they start in. */
export class EdgeTable {
  /** Edges lie in the rows from `top` up to `bottom`. */
  top = 0;
  bottom = 0;
  #records = new Float64Array(256 * RECORD);
  #used = 0;
  /** The part of the records that `pack` writes to. */
  #packStart = 0;
  #packLength = 0;
  #firstInRow = new Int32Array(256);
  #width = 0;

  /** Replaces its edges with those of some contours. */
  load({ coordinates, length, count, ends, layers, width, height }: Contours): void {
    let least = Infinity;
    let most = -Infinity;
    for (let at = 1; at < length; at += 2) {
      if (coordinates[at] < least) least = coordinates[at];
      if (coordinates[at] > most) most = coordinates[at];
    }
    this.top = Math.min(height, Math.max(0, Math.floor(least + 0.5))) | 0;
    this.bottom = Math.min(height, Math.max(0, Math.ceil(most + 0.5))) | 0;
    this.#width = width;
    this.#used = this.#packLength = 0;
    this.#reserve(Math.min(length >> 1, MAX_FORESEEN_EDGES) * RECORD);
    const rows = this.bottom - this.top;
    if (rows > this.#firstInRow.length) this.#firstInRow = new Int32Array(2 * rows);
    for (let row = 0; row < rows; row++) this.#firstInRow[row] = NO_EDGE;

    for (let contour = 0, at = 0; contour < count; contour++) {
      for (let from = ends[contour] - 2; at < ends[contour]; from = at, at += 2) {
        const upper = coordinates[from + 1] <= coordinates[at + 1] ? from : at;
        const lower = from + at - upper;
        const x0 = coordinates[upper] + 0.5;
        const y0 = coordinates[upper + 1] + 0.5;
        const x1 = coordinates[lower] + 0.5;
        const y1 = coordinates[lower + 1] + 0.5;
        if (y1 <= 0 || y0 >= height || (x0 >= width && x1 >= width)) continue;
        const edge = this.#take(RECORD);
        const records = this.#records;
        records[edge + X0] = x0;
        records[edge + Y0] = y0;
        records[edge + X1] = x1;
        records[edge + Y1] = y1;
        records[edge + WEIGHT] = upper === at ? layers[contour] : -layers[contour] | 0;
        this.#file(edge);
      }
    }
  }

  /** Lets go of the memory that an unusual shape needed. */
  trim(): void {
    if (this.#records.length > MAX_KEPT_LENGTH) this.#records = new Float64Array(MAX_KEPT_LENGTH);
    if (this.#firstInRow.length > MAX_KEPT_LENGTH) this.#firstInRow = new Int32Array(256);
  }

  firstStartingIn(y: number): number {
    return this.#firstInRow[y - this.top];
  }

  /** Readies an edge for its first row, and returns the next edge that starts in the same row. */
  activate(edge: number): number {
    const records = this.#records;
    const next = records[edge + NEXT] | 0;
    records[edge + EXIT_X] = records[edge + X0];
    return next;
  }

  /** What crossing it from left to right adds to the winding number. */
  weight(edge: number): number {
    return this.#records[edge + WEIGHT] | 0;
  }

  startY(edge: number): number {
    return this.#records[edge + Y0];
  }

  endY(edge: number): number {
    return this.#records[edge + Y1];
  }

  xAt(edge: number, y: number): number {
    const records = this.#records;
    const x0 = records[edge + X0];
    const y0 = records[edge + Y0];
    const x1 = records[edge + X1];
    const y1 = records[edge + Y1];
    return y >= y1 ? x1 : x0 + (x1 - x0) * ((y - y0) / (y1 - y0));
  }

  /**
   * Finds the `left` and the `right` of the part in row `y` of `count` edges, which must enter each of their rows in
   * turn. Those that have ended are dropped; the number kept is returned, and their left ends are put in `lefts`.
   */
  enterRow(edges: Int32Array, lefts: Float64Array, count: number, y: number): number {
    const records = this.#records;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const edge = edges[i];
      // A level edge on the row's top still joins its neighbours into one cluster.
      if (records[edge + Y1] <= y && records[edge + Y0] < y) continue;
      const topX = records[edge + EXIT_X];
      const bottomX = (records[edge + EXIT_X] = this.xAt(edge, y + 1));
      lefts[kept] = records[edge + LEFT] = topX < bottomX ? topX : bottomX;
      records[edge + RIGHT] = topX < bottomX ? bottomX : topX;
      edges[kept++] = edge;
    }
    return kept;
  }

  left(edge: number): number {
    return this.#records[edge + LEFT];
  }

  right(edge: number): number {
    return this.#records[edge + RIGHT];
  }

  /** Moves the records of some edges side by side, in their order, and renames them. Earlier packs are lost. */
  pack(edges: Int32Array): void {
    const length = edges.length * RECORD;
    if (length > this.#packLength) {
      this.#packLength = 2 * length;
      this.#packStart = this.#take(2 * this.#packLength);
    }
    const records = this.#records;
    const staging = this.#packStart + this.#packLength;
    for (let i = 0; i < edges.length; i++) {
      for (let field = 0; field < RECORD; field++)
        records[staging + i * RECORD + field] = records[edges[i] + field];
      edges[i] = this.#packStart + i * RECORD;
    }
    records.copyWithin(this.#packStart, staging, staging + length);
  }

  #take(length: number): number {
    this.#reserve(this.#used + length);
    return (this.#used += length) - length;
  }

  #reserve(length: number): void {
    if (length <= this.#records.length) return;
    const larger = new Float64Array(length + (length >>> 1));
    larger.set(this.#records.subarray(0, this.#used));
    this.#records = larger;
  }

  /** Clips an edge and lists it in its row. What lies to the left of the view is pressed onto its side. */
  #file(edge: number): void {
    const { top, bottom } = this;
    const records = this.#records;
    const width = this.#width;
    if (records[edge + Y1] <= top || records[edge + Y0] >= bottom) return;
    if (records[edge + Y0] < top) this.#setPoint(edge + X0, this.xAt(edge, top), top);
    if (records[edge + Y1] > bottom) this.#setPoint(edge + X1, this.xAt(edge, bottom), bottom);
    const low = Math.min(records[edge + X0], records[edge + X1]);
    if (low >= width) return;
    const high = Math.max(records[edge + X0], records[edge + X1]);
    if ((low < 0 && high > 0) || high > width) return this.#split(edge, low < 0 ? 0 : width);
    if (low < 0) records[edge + X0] = records[edge + X1] = 0;
    const row = (records[edge + Y0] | 0) - top;
    records[edge + NEXT] = this.#firstInRow[row];
    this.#firstInRow[row] = edge;
  }

  #split(upper: number, x: number): void {
    const lower = this.#take(RECORD);
    const records = this.#records.copyWithin(lower, upper, upper + RECORD);
    const [x0, y0, x1, y1] = [
      records[upper + X0],
      records[upper + Y0],
      records[upper + X1],
      records[upper + Y1],
    ];
    const y = Math.min(y1, y0 + (y1 - y0) * ((x - x0) / (x1 - x0)));
    this.#setPoint(lower + X0, x, y);
    this.#setPoint(upper + X1, x, y);
    this.#file(lower);
    this.#file(upper);
  }

  #setPoint(at: number, x: number, y: number): void {
    this.#records[at] = x;
    this.#records[at + 1] = y;
  }
}
