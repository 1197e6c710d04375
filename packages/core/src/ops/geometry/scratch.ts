export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** An odd number of cache lines, so that walking down a column uses every set of the cache. */
export function spreadStride(rowBytes: number): number {
  return roundUp(rowBytes, 64) | 64;
}
