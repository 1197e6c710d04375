import { MemoryError, roundUp } from "@pillow-ts/platform";

/** An odd number of cache lines, so that walking down a column uses every set of the cache. */
export function spreadStride(rowBytes: number): number {
  return roundUp(rowBytes, 64) | 64;
}

/** Only sides of tens of millions of pixels need more working memory than this. */
const MAX_SCRATCH_BYTES = 2 ** 29;

export function checkScratch(bytes: number): number {
  if (bytes <= MAX_SCRATCH_BYTES) return bytes;
  throw new MemoryError(
    `a side this long needs ${bytes} bytes of working memory; reduce() or crop() the image first`,
  );
}
