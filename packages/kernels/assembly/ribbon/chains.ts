// A polygon that every column meets once, as its two chains of edges from left to right.
// "Across" is the axis that the columns are counted along; it is y when the ribbon is transposed.

/** An edge is four doubles. */
export const EDGE: usize = 32;
export const START: usize = 0;
export const END: usize = 8;
export const LEVEL: usize = 16;
export const SLOPE: usize = 24;
const POINT: usize = 16;

/** Whether the coordinate at `points`, in a cycle of `count` points, rises once and falls once. */
export function isMonotone(points: usize, count: i32): bool {
  let turns = 0;
  let sense = 0;
  let previous = load<f64>(points + usize(count - 1) * POINT);
  for (let i = 0; i < count; i++) {
    const value = load<f64>(points + usize(i) * POINT);
    const step = i32(value > previous) - i32(value < previous);
    turns += i32(step * sense < 0);
    sense = step != 0 ? step : sense;
    previous = value;
  }
  return turns <= 2;
}

/**
 * Writes the edges that go forwards to `first` and the others to `second`, both in rising order and ended by
 * an edge at infinity. Coordinates move by half a pixel, so that integers become pixel corners.
 */
export function splitChains(across: usize, down: usize, count: i32, first: usize, second: usize): void {
  let leftmost = 0;
  for (let i = 1; i < count; i++) {
    if (load<f64>(across + usize(i) * POINT) < load<f64>(across + usize(leftmost) * POINT)) leftmost = i;
  }
  writeChain(across, down, count, leftmost, 1, first);
  writeChain(across, down, count, leftmost, count - 1, second);
}

function writeChain(across: usize, down: usize, count: i32, index: i32, step: i32, edge: usize): void {
  let x = load<f64>(across + usize(index) * POINT) + 0.5;
  let y = load<f64>(down + usize(index) * POINT) + 0.5;
  for (let i = 0; i < count; i++) {
    index += step;
    if (index >= count) index -= count;
    const nextX = load<f64>(across + usize(index) * POINT) + 0.5;
    const nextY = load<f64>(down + usize(index) * POINT) + 0.5;
    if (nextX < x) break;
    if (nextX > x) {
      store<f64>(edge, x, START);
      store<f64>(edge, nextX, END);
      store<f64>(edge, y, LEVEL);
      store<f64>(edge, (nextY - y) / (nextX - x), SLOPE);
      edge += EDGE;
    }
    x = nextX;
    y = nextY;
  }
  store<f64>(edge, Infinity, START);
  store<f64>(edge, Infinity, END);
}

// @inline
export function levelAt(edge: usize, x: f64): f64 {
  return load<f64>(edge, LEVEL) + (x - load<f64>(edge, START)) * load<f64>(edge, SLOPE);
}
