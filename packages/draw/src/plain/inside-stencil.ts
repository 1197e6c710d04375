import type { Pen, Stencil } from "./pen.ts";
import { edgesOf } from "./scan-edge.ts";
import { fillEdges } from "./scan-polygon.ts";

/** Lets through the pixels of a filled polygon. It keeps their spans, so the size of the image does not matter. */
export function insideOf(points: Float64Array, { width, height }: Pen): Stencil {
  const spansByRow = new Map<number, number[]>();
  const span = (x0: number, x1: number, y: number): void => {
    const spans = spansByRow.get(y);
    if (spans) spans.push(x0, x1);
    else spansByRow.set(y, [x0, x1]);
  };
  const rows = (top: number, count: number, ends: Int32Array): void => {
    for (let i = 0; i < count; i++) span(ends[2 * i], ends[2 * i + 1], top + i);
  };
  fillEdges({ width, height, blends: false, span, rows }, edgesOf(points));

  let row = NaN;
  let spans: number[] = [];
  return (x, y) => {
    if (y !== row) spans = spansByRow.get((row = y)) ?? [];
    for (let i = 0; i < spans.length; i += 2) if (x >= spans[i] && x <= spans[i + 1]) return true;
    return false;
  };
}
