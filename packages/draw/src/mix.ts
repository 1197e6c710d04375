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

// An RGB pixel has a spare byte, so its green has a word to itself, and can be divided by 255 in one step:
// times 257, over 65536.

const GREEN = 0xff00;

/** The red and blue of an ink whose last byte is its opacity, ready for `blendRgb`. */
export const weighRedBlue = (ink: number): number => weigh(ink, ink >>> 24);
export const weighGreen = (ink: number): number =>
  Math.imul(Math.imul(ink & GREEN, ink >>> 24) + 0x8000, 257);

/** Like `complete`, but it clears the spare byte. */
export function blendRgb(under: number, rest: number, redBlue: number, green: number): number {
  const even = (Math.imul(under & EVEN_BYTES, rest) + redBlue) | 0;
  return (
    (((even + ((even >> 8) & EVEN_BYTES)) >> 8) & EVEN_BYTES) |
    (((Math.imul(under & GREEN, Math.imul(rest, 257)) + green) >> 16) & GREEN)
  );
}

/** Lays an ink whose last byte is its opacity over a run of RGB pixels. */
export function blendRun(words: Int32Array, start: number, end: number, ink: number): void {
  const rest = 255 - (ink >>> 24);
  const redBlue = weighRedBlue(ink);
  const green = weighGreen(ink);
  let at = start | 0;
  for (const last = (end - 4) | 0; at <= last; at = (at + 4) | 0) {
    const a = words[at];
    const b = words[(at + 1) | 0];
    const c = words[(at + 2) | 0];
    const d = words[(at + 3) | 0];
    words[at] = blendRgb(a, rest, redBlue, green);
    words[(at + 1) | 0] = blendRgb(b, rest, redBlue, green);
    words[(at + 2) | 0] = blendRgb(c, rest, redBlue, green);
    words[(at + 3) | 0] = blendRgb(d, rest, redBlue, green);
  }
  for (; at < end; at++) words[at] = blendRgb(words[at], rest, redBlue, green);
}
