// Mixing the four bytes of a pixel, two bytes to a multiplication.

const EVEN_BYTES = 0x00ff00ff;
const HALVES = 0x00800080;

/** The even bytes of `word` times `share`, ready for rounding. */
const weigh = (word: number, share: number): number => (Math.imul(word & EVEN_BYTES, share) + HALVES) | 0;

/** Adds the weighed bytes of an ink to `rest` times those of `under`, and divides by 255. */
function complete(under: number, rest: number, evenInk: number, oddInk: number): number {
  const even = (Math.imul(under & EVEN_BYTES, rest) + evenInk) | 0;
  const odd = (Math.imul((under >> 8) & EVEN_BYTES, rest) + oddInk) | 0;
  return (
    (((even + ((even >> 8) & EVEN_BYTES)) >> 8) & EVEN_BYTES) |
    ((odd + ((odd >> 8) & EVEN_BYTES)) & ~EVEN_BYTES)
  );
}

/** Moves each byte of `under` towards `ink` by `share` in 255. */
export function mixWords(under: number, ink: number, share: number): number {
  return complete(under, 255 - share, weigh(ink, share), weigh(ink >> 8, share));
}

export function mixRun(words: Int32Array, start: number, end: number, ink: number, share: number): void {
  const evenInk = weigh(ink, share);
  const oddInk = weigh(ink >> 8, share);
  const rest = 255 - share;
  for (let at = start; at < end; at++) words[at] = complete(words[at], rest, evenInk, oddInk);
}
