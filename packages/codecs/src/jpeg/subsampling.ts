/** The sampling factors of the first component for `subsampling` 0, 1 and 2. The others have 1 × 1. */
export const SAMPLINGS: readonly (readonly [across: number, down: number])[] = [
  [1, 1],
  [2, 1],
  [2, 2],
];

/** The `subsampling` that the components of a file have, or -1 if none of the three. */
export function subsamplingOf(layer: readonly (readonly number[])[] = []): number {
  if (layer.length !== 3) return -1;
  const [luma, ...chroma] = layer;
  if (chroma.some(([, across, down]) => across !== 1 || down !== 1)) return -1;
  return SAMPLINGS.findIndex(([across, down]) => across === luma[1] && down === luma[2]);
}
