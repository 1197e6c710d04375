// Fixed-point arithmetic. Glyph coordinates are 26.6 (64 to a pixel) and scales are 16.16.
// Every result rounds a half away from zero, so that a mirrored outline gives mirrored numbers.

/** `a * b / c`. Division by zero saturates. */
export function mulDiv(a: number, b: number, c: number): number {
  const product = a * b;
  if (c === 0) return product < 0 ? -0x7fffffff : 0x7fffffff;
  const divisor = Math.abs(c);
  const magnitude = Math.floor((Math.abs(product) + Math.floor(divisor / 2)) / divisor);
  return product < 0 !== c < 0 ? 0 - magnitude : magnitude;
}

/** Multiplies by a 16.16 number. */
export function mulFixed(value: number, factor: number): number {
  return mulDiv(value, factor, 0x10000);
}

/** The 16.16 quotient. */
export function divFixed(dividend: number, divisor: number): number {
  return mulDiv(dividend, 0x10000, divisor);
}
