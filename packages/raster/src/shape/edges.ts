import type { Contours } from "./contours.ts";

/** A straight piece of a contour inside the view, from top to bottom. Here integers are pixel corners. */
export class Edge {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** What crossing it from left to right adds to the winding number. */
  readonly weight: number;
  /** The part in the current row. */
  top = NaN;
  bottom = NaN;
  left = NaN;
  right = NaN;
  /** Its x halfway down the current band. */
  middle = NaN;

  constructor(x0: number, y0: number, x1: number, y1: number, weight: number) {
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
    this.weight = weight;
  }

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

/** The edges that matter to the view, sorted by their tops. What lies to its left is pressed onto its side. */
export function visibleEdges(contours: Contours): Edge[] {
  const { coordinates, width, height } = contours;
  const edges: Edge[] = [];

  function addClipped(x0: number, y0: number, x1: number, y1: number, weight: number): void {
    if (y1 <= 0 || y0 >= height || Math.min(x0, x1) >= width) return;
    if (y0 < 0) [x0, y0] = [x0 - (x1 - x0) * (y0 / (y1 - y0)), 0];
    if (y1 > height) [x1, y1] = [x0 + (x1 - x0) * ((height - y0) / (y1 - y0)), height];
    const low = Math.min(x0, x1);
    const high = Math.max(x0, x1);
    const side = low < 0 && high > 0 ? 0 : low < width && high > width ? width : -1;
    if (side >= 0) {
      const y = Math.min(y1, y0 + (y1 - y0) * ((side - x0) / (x1 - x0)));
      addClipped(x0, y0, side, y, weight);
      addClipped(side, y, x1, y1, weight);
    } else if (low < width) {
      edges.push(new Edge(Math.max(x0, 0), y0, Math.max(x1, 0), y1, weight));
    }
  }

  for (let contour = 0, at = 0; contour < contours.count; contour++) {
    const end = contours.ends[contour];
    const layer = contours.layers[contour];
    for (let from = end - 2; at < end; from = at, at += 2) {
      const x0 = coordinates[from] + 0.5;
      const y0 = coordinates[from + 1] + 0.5;
      const x1 = coordinates[at] + 0.5;
      const y1 = coordinates[at + 1] + 0.5;
      if (y0 <= y1) addClipped(x0, y0, x1, y1, -layer | 0);
      else addClipped(x1, y1, x0, y0, layer);
    }
  }
  return edges.sort((a, b) => a.y0 - b.y0);
}
