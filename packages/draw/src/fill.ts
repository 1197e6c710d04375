// Short runs are stored in groups of four, the last of which may overlap: fewer branches to mispredict.

/** From these lengths on, a call into the engine repays its cost. */
const LONG_WORDS = 40;
const LONG_BYTES = 128;
/** `set` costs a fraction of what `fill` does to call, so runs up to this length are copied from a sample. */
const SAMPLE_WORDS = 512;

const sample = new Int32Array(SAMPLE_WORDS);
/** The start of the sample, by length. */
const prefixes = Array<Int32Array | null>(SAMPLE_WORDS + 1).fill(null);
let sampleInk = 0;
let sampleLength = 0;

function runOf(ink: number, length: number): Int32Array {
  if (ink !== sampleInk) sampleLength = 0;
  sampleInk = ink;
  while (sampleLength < length) sample[sampleLength++] = ink;
  return (prefixes[length] ??= sample.subarray(0, length));
}

function fillLongRun(words: Int32Array, ink: number, start: number, end: number): void {
  if (end - start > SAMPLE_WORDS) words.fill(ink, start, end);
  else words.set(runOf(ink, end - start), start);
}

export function fillWords(words: Int32Array, ink: number, start: number, end: number): void {
  if (end - start >= LONG_WORDS) {
    fillLongRun(words, ink, start, end);
  } else if (end - start >= 4) {
    const last = (end - 4) | 0;
    for (let at = start; at < last; at += 4) words[at] = words[at + 1] = words[at + 2] = words[at + 3] = ink;
    words[last] = words[last + 1] = words[last + 2] = words[last + 3] = ink;
  } else if (end > start) {
    words[start] = words[(start + end) >>> 1] = words[end - 1] = ink;
  }
}

export function fillBytes(bytes: Uint8Array, view: DataView, ink: number, start: number, end: number): void {
  if (end - start >= LONG_BYTES) {
    bytes.fill(ink, start, end);
  } else if (end - start >= 4) {
    const four = Math.imul(ink, 0x01010101);
    const last = (end - 4) | 0;
    for (let at = start; at < last; at += 4) view.setInt32(at, four, true);
    view.setInt32(last, four, true);
  } else if (end > start) {
    bytes[start] = bytes[(start + end) >>> 1] = bytes[end - 1] = ink;
  }
}
