/** Rows and columns beyond the view only need to stay beyond it, and beyond the line next to it. */
// @inline
function near(coordinate: f64): i32 {
  return i32(max(coordinate, -2));
}

/** A side of a polygon between integer points. Its arithmetic is single precision, which decides pixels. */
// @unmanaged
export class Edge {
  y0: f64;
  x0: f32;
  slope: f32;
  top: i32;
  bottom: i32;
  left: i32;
  right: i32;

  /** Replaces the two points that lie in its place. */
  // @inline
  join(): void {
    const points = changetype<usize>(this);
    const x0 = load<f64>(points);
    const y0 = load<f64>(points, 8);
    const x1 = load<f64>(points, 16);
    const y1 = load<f64>(points, 24);
    this.y0 = y0;
    this.x0 = f32(x0);
    this.slope = y0 == y1 ? 0 : f32(x1 - x0) / f32(y1 - y0);
    this.top = near(y0 < y1 ? y0 : y1);
    this.bottom = near(y0 < y1 ? y1 : y0);
    this.left = near(x0 < x1 ? x0 : x1);
    this.right = near(x0 < x1 ? x1 : x0);
  }

  // @inline
  xAt(y: i32): f32 {
    return f32(f64(y) - this.y0) * this.slope + this.x0;
  }
}

/** The size of an edge, and of the four doubles that it is made from. */
export const EDGE_BYTES = 32;

/** A list of edges is their addresses. */
// @inline
export function edgeAt(list: usize, index: i32): Edge {
  return load<Edge>(list + 4 * index);
}

// @inline
export function setEdge(list: usize, index: i32, edge: Edge): void {
  store<Edge>(list + 4 * index, edge);
}
