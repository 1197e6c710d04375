import type { Contours } from "./contours.ts";

/** A straight piece of a contour inside the view, from top to bottom. Here integers are pixel corners. */
export class Edge {
  x0 = NaN;
  y0 = NaN;
  x1 = NaN;
  y1 = NaN;
  /** What crossing it from left to right adds to the winding number. */
  weight = 0;
  /** The next edge that starts in the same row. */
  next: Edge | null = null;
  /** The part in the current row. */
  top = NaN;
  bottom = NaN;
  left = NaN;
  right = NaN;
  /** Its x halfway down the current band. */
  middle = NaN;

  xAt(y: number): number {
    return y >= this.y1 ? this.x1 : this.x0 + (this.x1 - this.x0) * ((y - this.y0) / (this.y1 - this.y0));
  }

  enterRow(y: number): void {
    this.top = Math.max(y, this.y0);
    this.bottom = Math.min(y + 1, this.y1);
    const topX = this.y0 >= y ? this.x0 : this.xAt(y);
    const bottomX = this.xAt(this.bottom);
    this.left = Math.min(topX, bottomX);
    this.right = Math.max(topX, bottomX);
  }
}

/** Each number in an edge is an allocation of its own, so this many edges are kept for the next shape. */
const MAX_SPARE_EDGES = 4096;
const spares: Edge[] = [];

/** The edges that matter to a view, by the row that they start in. It is valid until the next is made. */
export class EdgeTable {
  /** Rows from `top` up to `bottom` have a place in `rows`. */
  readonly top: number;
  readonly bottom: number;
  readonly rows: (Edge | null)[] = [];
  readonly #width: number;
  #count = 0;

  constructor({ coordinates, length, count, ends, layers, width, height }: Contours) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = 1; at < length; at += 2) {
      if (coordinates[at] < least) least = coordinates[at];
      if (coordinates[at] > most) most = coordinates[at];
    }
    this.top = Math.min(height, Math.max(0, Math.floor(least + 0.5))) | 0;
    this.bottom = Math.min(height, Math.max(0, Math.ceil(most + 0.5))) | 0;
    this.#width = width;
    for (let y = this.top; y < this.bottom; y++) this.rows.push(null);

    for (let contour = 0, at = 0; contour < count; contour++) {
      for (let from = ends[contour] - 2; at < ends[contour]; from = at, at += 2) {
        const upper = coordinates[from + 1] <= coordinates[at + 1] ? from : at;
        const lower = from + at - upper;
        const edge = this.#take();
        edge.x0 = coordinates[upper] + 0.5;
        edge.y0 = coordinates[upper + 1] + 0.5;
        edge.x1 = coordinates[lower] + 0.5;
        edge.y1 = coordinates[lower + 1] + 0.5;
        edge.weight = upper === at ? layers[contour] : -layers[contour] | 0;
        this.#add(edge);
      }
    }
  }

  #take(): Edge {
    return this.#count < MAX_SPARE_EDGES ? (spares[this.#count++] ??= new Edge()) : new Edge();
  }

  /** Clips an edge and files it. What lies to the left of the view is pressed onto its side. */
  #add(edge: Edge): void {
    const { top, bottom } = this;
    const width = this.#width;
    if (edge.y1 <= top || edge.y0 >= bottom) return;
    if (edge.y0 < top) [edge.x0, edge.y0] = [edge.xAt(top), top];
    if (edge.y1 > bottom) [edge.x1, edge.y1] = [edge.xAt(bottom), bottom];
    const low = Math.min(edge.x0, edge.x1);
    if (low >= width) return;
    const high = Math.max(edge.x0, edge.x1);
    if ((low < 0 && high > 0) || high > width) return this.#split(edge, low < 0 ? 0 : width);
    if (low < 0) edge.x0 = edge.x1 = 0;
    const row = (edge.y0 | 0) - top;
    edge.next = this.rows[row];
    this.rows[row] = edge;
  }

  #split(edge: Edge, x: number): void {
    const { x0, y0, x1, y1, weight } = edge;
    const y = Math.min(y1, y0 + (y1 - y0) * ((x - x0) / (x1 - x0)));
    this.#add(Object.assign(this.#take(), { x0: x, y0: y, x1, y1, weight }));
    this.#add(Object.assign(edge, { x1: x, y1: y }));
  }
}
