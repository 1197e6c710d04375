/** Numbers in a run: x, y, length, and coverage from 1 to 255. */
export const RUN = 4;
/** Numbers in a quad: a column, a row, and the coverage of four pixels from there on, lowest byte first. */
export const QUAD = 3;

/** Takes the coverage of a shape, a batch at a time. No pixel comes twice, and none outside the view. */
export interface CoverageSink {
  /** Horizontal runs of equal coverage. */
  paintRuns(runs: Int32Array, start: number, end: number): void;
  /** Quads go downwards from (column, row) or, if transposed, to the right from (row, column). */
  paintQuads(quads: Int32Array, start: number, end: number, transposed: boolean): void;
}

/** Passes quads on as runs of one pixel, for a sink with no quicker way. */
export function paintQuadsAsRuns(
  sink: CoverageSink,
  quads: Int32Array,
  start: number,
  end: number,
  transposed: boolean,
): void {
  for (let at = start; at < end; at += QUAD) {
    let used = 0;
    for (let row = quads[at + 1], coverage = quads[at + 2]; coverage !== 0; row++, coverage >>>= 8) {
      if ((coverage & 255) === 0) continue;
      spareRuns[used++] = transposed ? row : quads[at];
      spareRuns[used++] = transposed ? quads[at] : row;
      spareRuns[used++] = 1;
      spareRuns[used++] = coverage & 255;
    }
    sink.paintRuns(spareRuns, 0, used);
  }
}

const spareRuns = new Int32Array(4 * RUN);
