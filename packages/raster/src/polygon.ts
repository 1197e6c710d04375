import { polygonKernel } from "@pillow-ts/kernels";
import { RUN } from "./shape/sink.ts";

/** Takes whole pixels, a batch at a time. */
export interface SpanSink {
  readonly width: number;
  readonly height: number;
  /** Whether painting a pixel twice differs from painting it once. */
  readonly blends: boolean;
  /** Runs from the top down, whose coverage means nothing. Each is in the view, or has no positive length. */
  paintSpans(runs: Int32Array, start: number, end: number): void;
}

/** Fills a polygon as Pillow does. `sides` has the integers x0, y0, x1 and y1 of each. */
export function fillSides(sides: readonly number[], sink: SpanSink): void {
  if (sink.width === 0) return;
  const count = sides.length >> 2;
  const kernel = polygonKernel.acquire();
  const { run } = kernel;
  const edges = kernel.reserve(8 * sides.length);
  const work = kernel.reserve(run.workBytes(count));
  const runs = kernel.reserve(run.batchBytes(count));
  const { f64, i32 } = kernel;
  for (let i = 0, at = edges >> 3; i < sides.length; i++) f64[at + i] = sides[i];
  run.start(edges, count, work, sink.width, sink.height, sink.blends);
  for (let found; (found = run.nextBatch(runs)) > 0;)
    sink.paintSpans(i32, runs >> 2, (runs >> 2) + found * RUN);
}
