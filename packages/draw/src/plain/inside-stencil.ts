import { RUN } from "@pillow-ts/raster";
import type { Pen, Stencil } from "./pen.ts";
import { fillPolygon } from "./polygon.ts";

/** Lets through the pixels of a filled polygon. It keeps their spans, so the size of the image does not matter. */
export function insideOf(points: Float64Array, { width, height }: Pen): Stencil {
  const spansByRow = new Map<number, number[]>();
  const paintSpans = (runs: Int32Array, start: number, end: number): void => {
    for (let at = start; at < end; at += RUN) {
      const spans = spansByRow.get(runs[at + 1]) ?? [];
      spans.push(runs[at], runs[at] + runs[at + 2] - 1);
      spansByRow.set(runs[at + 1], spans);
    }
  };
  fillPolygon(points, { width, height, blends: false, paintSpans });

  let row = NaN;
  let spans: number[] = [];
  return (x, y) => {
    if (y !== row) spans = spansByRow.get((row = y)) ?? [];
    for (let i = 0; i < spans.length; i += 2) if (x >= spans[i] && x <= spans[i + 1]) return true;
    return false;
  };
}
