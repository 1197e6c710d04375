/** Numbers in a run: x, y, length, and coverage from 1 to 255. */
export const RUN = 4;

/** Takes horizontal runs of equal coverage, a batch at a time. No pixel of a shape comes twice. */
export interface RunSink {
  paint(runs: Int32Array, start: number, end: number): void;
}
