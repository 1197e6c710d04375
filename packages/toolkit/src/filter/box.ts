const { fround } = Math;
const ONE = 2 ** 24;
/** Well before this radius the inner weight is 0, and the result changes no more. */
const MAX_REACH = 2 ** 30;
/** A difference of bytes times this, plus another, fits 16 bits. */
const MAX_FACTOR = 127;
const MAX_WEIGHT = 0x7fff;

/** Samples within `reach` of the centre weigh `inner`, and the next on either side `edge`, in units of 2⁻²⁴. */
export interface Box {
  reach: number;
  inner: number;
  edge: number;
}

/** Two small factors and a pair of 16-bit weights that together do the work of a box's 24-bit weights. */
export type Folding = readonly [k: number, j: number, weights: number];

export const NO_FOLDING: Folding = [0, 0, 0];

/** The radius of the box that, applied `passes` times, has this deviation (Gwosdek and others, 2011). */
export function boxRadiusFor(deviation: number, passes: number): number {
  const variance = fround(fround(fround(deviation) ** 2) / passes);
  const whole = Math.floor((fround(Math.sqrt(12 * variance + 1)) - 1) / 2);
  const surplus = fround(fround(whole * (whole + 1)) - fround(3 * variance));
  const room = fround(6 * fround(variance - fround((whole + 1) ** 2)));
  return fround(whole + fround(fround((2 * whole + 1) * surplus) / room));
}

export function boxOf(radius: number): Box {
  const reach = Math.min(Math.floor(radius), MAX_REACH);
  const inner = Math.floor(fround(ONE / fround(2 * radius + 1)));
  return { reach, inner, edge: (ONE - (2 * reach + 1) * inner) >> 1 };
}

/** Looks for whole solutions of `k * a + b = inner - edge` and `a + j * b = edge`. Most boxes have some. */
export function foldingOf({ inner, edge }: Box): Folding {
  const narrow = inner - edge;
  for (let size = Math.max(2, Math.floor(narrow / MAX_WEIGHT)); size <= MAX_FACTOR; size++) {
    for (const k of [size, -size]) {
      for (let j = -MAX_FACTOR; j <= MAX_FACTOR; j++) {
        const b = (k * edge - narrow) / (k * j - 1);
        if (!Number.isInteger(b) || Math.abs(b) > MAX_WEIGHT) continue;
        const a = edge - j * b;
        if (Math.abs(a) <= MAX_WEIGHT) return [k, j, (a & 0xffff) | (b << 16)];
      }
    }
  }
  return NO_FOLDING;
}
