// Pillow convolves in 32-bit floats. Most kernels are whole numbers over a small divisor, though, and for
// bytes it can often be proved that integer arithmetic, which is twice as wide, gives the same result.

/** 256 times the divisor must fit a signed 16-bit lane. */
const MAX_DIVISOR = 127;
const FLOAT_EPSILON = 2 ** -24;

/** A result is `floor((sum of weighted bytes + bias) / divisor)`, by a rounding Q15 product and a shift. */
export interface WholeWeights {
  weights: number[];
  bias: number;
  multiplier: number;
  shift: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Whether no float result can fall on the other side of an integer from the exact one. */
function roundsAlike(weights: readonly number[], whole: number[], bias: number, divisor: number): boolean {
  const misfit = 255 * sum(weights.map((weight, i) => Math.abs(weight - whole[i] / divisor)));
  const isDyadic = (divisor & (divisor - 1)) === 0 && Number.isInteger(bias * 256);
  if (misfit === 0 && isDyadic) return true;
  // No term passes through more roundings than one product and the sums along a row and down the rows.
  const roundings = 1 + 2 * Math.sqrt(weights.length);
  const error = misfit + roundings * FLOAT_EPSILON * (255 * sum(weights.map(Math.abs)) + Math.abs(bias));
  return Math.abs(bias * divisor - Math.round(bias * divisor)) / divisor > error;
}

function reciprocalOf(divisor: number): { multiplier: number; shift: number } | null {
  const shift = 31 - Math.clz32(divisor);
  const multiplier = Math.min(Math.floor(2 ** (15 + shift) / divisor), 0x7fff);
  const divide = (value: number): number => (value * multiplier + 0x4000) >> (15 + shift);
  for (let level = 1; level < 256; level++) {
    if (divide(level * divisor) !== level || divide(level * divisor - 1) !== level - 1) return null;
  }
  return { multiplier, shift };
}

/** The integer form of float weights and their bias, or null if it might differ from them in any byte. */
export function toWholeWeights(weights: readonly number[], floatBias: number): WholeWeights | null {
  for (let divisor = 1; divisor <= MAX_DIVISOR; divisor++) {
    if (!weights.every((weight) => Math.abs(weight * divisor - Math.round(weight * divisor)) < 1e-4))
      continue;
    const whole = weights.map((weight) => Math.round(weight * divisor));
    const bias = Math.floor(floatBias * divisor);
    const highest = bias + 255 * sum(whole.filter((weight) => weight > 0));
    const lowest = bias + 255 * sum(whole.filter((weight) => weight < 0));
    if (highest > 0x7fff || lowest < -0x7fff || !roundsAlike(weights, whole, floatBias, divisor)) return null;
    const reciprocal = reciprocalOf(divisor);
    return reciprocal && { weights: whole, bias, ...reciprocal };
  }
  return null;
}
