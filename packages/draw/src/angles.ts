const { fround } = Math;

export const toRadians = (degrees: number): number => degrees * (Math.PI / 180);

/** Two angles in degrees, clockwise from three o'clock. */
export type Turn = readonly [start: number, end: number];

/** Brings `start` into one turn, and `end` to at most one turn after it. Single precision, as in Pillow. */
export function normalizeTurn(start: number, end: number): Turn {
  [start, end] = [fround(start), fround(end)];
  if (fround(end - start) >= 360) return [0, 360];
  const first = fround((start < 0 ? 360 - (-start % 360) : start) % 360);
  const sweep = end < first ? 360 - (fround(first - end) % 360) : fround(end - first);
  return [first, fround(first + (sweep % 360))];
}

export const isFullTurn = ([start, end]: Turn): boolean => fround(start + 360) === end;
