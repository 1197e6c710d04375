/** To the nearest integer; a half goes away from zero. */
export function roundHalfOut(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

/** To the nearest integer; a half goes towards zero. */
export function roundHalfIn(value: number): number {
  return value < 0 ? 0 - Math.ceil(-value - 0.5) : Math.ceil(value - 0.5) + 0;
}
