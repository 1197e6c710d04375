import { ribbonKernel } from "@pillow-ts/kernels";
import type { Contours } from "./contours.ts";
import { anyLayer } from "./fill-rules.ts";
import type { CoverageSink } from "./sink.ts";
import { fillContours } from "./sweep.ts";

/** A thicker shape is mostly solid runs, which the sweep paints faster. */
const MAX_THICKNESS = 32;

/** The kernel, whose buffers never move. */
class Ribbon {
  readonly #kernel = ribbonKernel.instantiate();
  readonly #maxCoordinates = 2 * this.#kernel.run.maxPoints();
  readonly #points = this.#kernel.run.pointsAddress() >> 3;
  readonly #quads = this.#kernel.run.quadsAddress() >> 2;

  /** Paints a lone contour, if it is a ribbon. */
  tryFill({ coordinates, length, width, height }: Contours, sink: CoverageSink): boolean {
    if (length > this.#maxCoordinates) return false;
    const { run, f64, i32 } = this.#kernel;
    for (let i = 0, at = this.#points; i < length; i++) f64[at + i] = coordinates[i];
    const direction = run.start(length >> 1, width, height);
    if (direction < 0) return false;
    for (let count = -1; count < 0;) {
      count = run.nextBatch();
      sink.paintQuads(i32, this.#quads, this.#quads + Math.abs(count), direction === 1);
    }
    return true;
  }
}

let ribbon: Ribbon | undefined;

/**
 * Paints a stroke, or an area whose contour does not cross itself. If it is thin and never doubles back,
 * nothing can overlap, and it skips the sweep.
 */
export function fillSimple(contours: Contours, thickness: number, sink: CoverageSink): void {
  const mayBeRibbon = contours.count === 1 && thickness <= MAX_THICKNESS;
  if (mayBeRibbon && (ribbon ??= new Ribbon()).tryFill(contours, sink)) return;
  fillContours(contours, anyLayer, sink);
}
