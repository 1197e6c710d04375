import { toPixel } from "./rounding.ts";

const { fround } = Math;

/** A side of a polygon between integer points. Its arithmetic is single precision, which decides pixels. */
export class ScanEdge {
  top = 0;
  bottom = 0;
  left = 0;
  right = 0;
  slope = NaN;
  x0 = 0;
  y0 = 0;
  /** Its place in the polygon. */
  order = 0;

  join(x0: number, y0: number, x1: number, y1: number, order: number): this {
    this.top = Math.min(y0, y1);
    this.bottom = Math.max(y0, y1);
    this.left = Math.min(x0, x1);
    this.right = Math.max(x0, x1);
    this.slope = y0 === y1 ? 0 : fround(fround(x1 - x0) / fround(y1 - y0));
    this.x0 = toPixel(fround(x0));
    this.y0 = y0;
    this.order = order;
    return this;
  }

  xAt(y: number): number {
    return fround(fround(fround(y - this.y0) * this.slope) + this.x0);
  }

  /** Whether it has an end in row `y`, and is not upright. */
  slantsFrom(y: number): boolean {
    return (y === this.top || y === this.bottom) && this.slope !== 0;
  }
}

/** The sides of a closed polygon. Level sides that continue one another count as one. */
export function edgesOf(corners: Float64Array): ScanEdge[] {
  const points: number[] = [];
  for (let i = 0; i < corners.length; i++) points.push(toPixel(corners[i]));
  const edges: ScanEdge[] = [];
  const last = points.length - 2;
  for (let from = 0, to = 2; from < last; from = to, to += 2) {
    const y = points[from + 1];
    const sense = points[to + 1] === y ? Math.sign(points[to] - points[from]) : 0;
    while (
      sense !== 0 &&
      to < last &&
      points[to + 3] === y &&
      Math.sign(points[to + 2] - points[to]) === sense
    ) {
      to += 2;
    }
    edges.push(new ScanEdge().join(points[from], y, points[to], points[to + 1], edges.length));
  }
  if (points[last] !== points[0] || points[last + 1] !== points[1]) {
    edges.push(new ScanEdge().join(points[last], points[last + 1], points[0], points[1], edges.length));
  }
  return edges;
}
