/** Drops the fraction of a coordinate. It never gives −0, which would turn the engine's integers into doubles. */
export function toPixel(value: number): number {
  return Math.abs(value) < 2 ** 31 ? value | 0 : Math.trunc(value);
}

/** To the nearest integer; a half goes away from zero. */
export function roundHalfOut(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

/** To the nearest integer; a half goes towards zero. */
export function roundHalfIn(value: number): number {
  return toPixel(value < 0 ? -Math.ceil(-value - 0.5) : Math.ceil(value - 0.5));
}
