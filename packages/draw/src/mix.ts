const EVEN_BYTES = 0x00ff00ff;
const HALVES = 0x00800080;

/** Moves each byte of `under` towards `over` by `share` in 255, two bytes to a multiplication. */
export function mixWords(under: number, over: number, share: number): number {
  const rest = 255 - share;
  const even = (Math.imul(under & EVEN_BYTES, rest) + Math.imul(over & EVEN_BYTES, share) + HALVES) | 0;
  const odd =
    (Math.imul((under >> 8) & EVEN_BYTES, rest) + Math.imul((over >> 8) & EVEN_BYTES, share) + HALVES) | 0;
  return (
    (((even + ((even >> 8) & EVEN_BYTES)) >> 8) & EVEN_BYTES) |
    ((odd + ((odd >> 8) & EVEN_BYTES)) & ~EVEN_BYTES)
  );
}
