// Strokes as SVG defines them. The outline goes up one side of a polyline and back down the other, and may cross
// itself: the fill rule sorts that out, so no offset curve is ever trimmed.

import { type Contours, MAX_KEPT_LENGTH, TOLERANCE } from "./contours.ts";

export type Cap = "butt" | "round" | "square";
export type Join = "round" | "miter" | "bevel";

export interface StrokeStyle {
  width: number;
  cap: Cap;
  join: Join;
}

/** A miter longer than this many widths becomes a bevel, as in SVG. */
export const MITER_LIMIT = 4;

// A vertex is its position, then the unit direction and the length of the segment that leaves it.
const X = 0;
const Y = 1;
const DX = 2;
const DY = 3;
const LENGTH = 4;
const VERTEX = 5;
/** A shorter segment has no direction worth following. */
const MIN_LENGTH = 1e-9;

let vertices = new Float64Array(64 * VERTEX);

/**
 * Adds the outline of a stroke along a polyline. It winds one way round everything that the pen covers, so
 * the non-zero rule paints overlaps once.
 */
export function addStroke(
  out: Contours,
  points: Float64Array,
  closed: boolean,
  style: StrokeStyle,
  layer: number,
): void {
  if (points.length === 0) return;
  const last = measure(points, closed);
  if (closed && last > 0) {
    for (let at = 0; at < last; at += VERTEX) addJoin(out, (at || last) - VERTEX, at, 1, style, 0.5);
    out.close(layer);
    for (let at = last - VERTEX; at >= 0; at -= VERTEX)
      addJoin(out, (at || last) - VERTEX, at, -1, style, 0.5);
  } else {
    addCap(out, 0, 0, -1, style);
    for (let at = VERTEX; at < last; at += VERTEX) addJoin(out, at - VERTEX, at, 1, style, 1);
    addCap(out, last, Math.max(0, last - VERTEX), 1, style);
    for (let at = last - VERTEX; at > 0; at -= VERTEX) addJoin(out, at - VERTEX, at, -1, style, 1);
  }
  out.close(layer);
  if (vertices.length > MAX_KEPT_LENGTH) vertices = new Float64Array(MAX_KEPT_LENGTH);
}

/** Fills `vertices` without repeated points, and returns the index of the last. */
function measure(points: Float64Array, closed: boolean): number {
  const needed = ((points.length >> 1) + 1) * VERTEX;
  if (vertices.length < needed) vertices = new Float64Array(needed);
  const v = vertices;
  v[X] = points[0];
  v[Y] = points[1];
  // A lone point still needs a direction for its caps.
  v[DX] = 1;
  v[DY] = 0;
  let at = 0;
  for (let i = 2, end = closed ? points.length + 2 : points.length; i < end; i += 2) {
    const from = i < points.length ? i : 0;
    const dx = points[from] - v[at + X];
    const dy = points[from + 1] - v[at + Y];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length < MIN_LENGTH) continue;
    v[at + DX] = dx / length;
    v[at + DY] = dy / length;
    v[at + LENGTH] = length;
    at += VERTEX;
    v[at + X] = points[from];
    v[at + Y] = points[from + 1];
  }
  return at;
}

/** Goes round the end at vertex `at`, which faces along `segment` or, if `sense` is −1, against it. */
function addCap(out: Contours, at: number, segment: number, sense: number, style: StrokeStyle): void {
  const radius = style.width / 2;
  const dx = sense * radius * vertices[segment + DX];
  const dy = sense * radius * vertices[segment + DY];
  const x = vertices[at + X] + (style.cap === "square" ? dx : 0);
  const y = vertices[at + Y] + (style.cap === "square" ? dy : 0);
  if (style.cap === "round") return out.addArc(x, y, radius, radius, Math.atan2(-dx, dy), Math.PI);
  out.add(x + dy, y - dx);
  out.add(x - dy, y + dx);
}

/**
 * Passes the corner at vertex `at` on its left, going forwards or, if `sense` is −1, backwards.
 * An inner corner may use up `share` of the segments on either side.
 */
function addJoin(
  out: Contours,
  previous: number,
  at: number,
  sense: number,
  style: StrokeStyle,
  share: number,
): void {
  const v = vertices;
  const radius = style.width / 2;
  const from = sense > 0 ? previous : at;
  const to = sense > 0 ? at : previous;
  const x = v[at + X];
  const y = v[at + Y];
  const sine = v[from + DX] * v[to + DY] - v[from + DY] * v[to + DX];
  const cosine = v[from + DX] * v[to + DX] + v[from + DY] * v[to + DY];
  const fromX = sense * radius * v[from + DY];
  const fromY = -sense * radius * v[from + DX];
  const toX = sense * radius * v[to + DY];
  const toY = -sense * radius * v[to + DX];

  const isInner = sine < 0;
  const sidesMeet = isInner
    ? -sine * radius < share * Math.min(v[from + LENGTH], v[to + LENGTH]) * Math.min(1, 1 + cosine - 1e-9)
    : style.join === "miter"
      ? (1 + cosine) * MITER_LIMIT * MITER_LIMIT >= 2
      : cosine > 0 && radius * (1 - cosine) < 4 * TOLERANCE;
  if (sidesMeet) return out.add(x + (fromX + toX) / (1 + cosine), y + (fromY + toY) / (1 + cosine));
  if (!isInner && style.join === "round") {
    return out.addArc(x, y, radius, radius, Math.atan2(fromY, fromX), Math.atan2(Math.abs(sine), cosine));
  }
  out.add(x + fromX, y + fromY);
  // A detour through the vertex keeps the winding of both segments whole, however short they are.
  if (isInner) out.add(x, y);
  out.add(x + toX, y + toY);
}
