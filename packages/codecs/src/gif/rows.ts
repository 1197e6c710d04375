const EVERY_ROW = [[0, 1]];
const INTERLACED = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** The rows of a frame, in the order of the file. */
export function rowOrder(height: number, interlaced: boolean): number[] {
  const rows: number[] = [];
  for (const [first, step] of interlaced ? INTERLACED : EVERY_ROW) {
    for (let y = first; y < height; y += step) rows.push(y);
  }
  return rows;
}
