// One row of a polygon: where its edges cross, and the spans between.
import { sort } from "../shared/sort";
import { edgeAt } from "./edge";
import { addSpan, firstPixel, lastPixel } from "./runs";

// @inline
function roundHalfOut(x: f32): f64 {
  return copysign(floor(abs(f64(x)) + 0.5), f64(x));
}

/**
 * Writes where `edges` cross row `y`, and returns how often. An edge that ends above the polygon's last row
 * crosses twice, which leaves the parity to the edge that follows it.
 */
export function cross(edges: usize, edgeCount: i32, y: i32, isLastRow: bool, crossings: usize): i32 {
  let count = 0;
  for (let i = 0; i < edgeCount; i++) {
    const edge = edgeAt(edges, i);
    const x = edge.xAt(y);
    const crossesTwice = y == edge.bottom && !isLastRow;
    if (crossesTwice) store<f32>(crossings + 4 * count++, x);
    store<f32>(crossings + 4 * count++, !crossesTwice && edge.slantsFrom(y) ? stretchTip(edges, i, x, y) : x);
  }
  sort<f32>(crossings, count);
  return count;
}

/** The tip of a shallow spike would stand apart from the next row, so it is stretched until they touch. */
function stretchTip(edges: usize, index: i32, x: f32, y: i32): f32 {
  const edge = edgeAt(edges, index);
  const row = y == edge.bottom ? y - 1 : y + 1;
  for (let i = 0; i < index; i++) {
    const other = edgeAt(edges, i);
    if (!other.slantsFrom(y) || row < other.top || row > other.bottom) continue;
    if (roundHalfOut(other.xAt(y)) != roundHalfOut(x)) continue;
    const left = min(edge.xAt(row), other.xAt(row));
    const right = max(edge.xAt(row), other.xAt(row));
    if (x > right + 1) return f32(roundHalfOut(right) + 1);
    return x < left - 1 ? f32(roundHalfOut(left) - 1) : x;
  }
  return x;
}

export function fillRow(crossings: usize, count: i32, levels: usize, levelCount: i32, y: i32): void {
  for (let i = 0; i < levelCount; i++) addSpan(edgeAt(levels, i).left, edgeAt(levels, i).right, y);
  for (let i = 1; i < count; i += 2) {
    addSpan(firstPixel(load<f32>(crossings + 4 * i - 4)), lastPixel(load<f32>(crossings + 4 * i)), y);
  }
}

/** Goes from left to right and never back, so that no pixel is blended twice. */
export function blendRow(crossings: usize, count: i32, levels: usize, levelCount: i32, y: i32): void {
  let x = count == 0 ? -1 : 0;
  for (let i = 1; i < count; i += 2) {
    const last = lastPixel(load<f32>(crossings + 4 * i));
    if (last < x) continue;
    x = blendLevelEdges(levels, levelCount, x, y);
    if (last < x) continue;
    addSpan(max(x, firstPixel(load<f32>(crossings + 4 * i - 4))), last, y);
    x = last + 1;
  }
  blendLevelEdges(levels, levelCount, x, y);
}

/** Adds the rest of each level edge that `x` has reached, or of any if `x` is −1. Returns the new `x`. */
function blendLevelEdges(levels: usize, count: i32, x: i32, y: i32): i32 {
  for (let i = 0; i < count; i++) {
    const edge = edgeAt(levels, i);
    if ((x != -1 && x < edge.left) || x > edge.right) continue;
    addSpan(max(x, edge.left), edge.right, y);
    x = min(edge.right, i32.MAX_VALUE - 1) + 1;
  }
  return x;
}
