// Kernels are embedded as text in which a byte always has the same spelling, and the common ones take one character.
// That gzips a third smaller than base64, where the spelling depends on the position.

const FIRST_DIGIT = "#".charCodeAt(0);
const DIGITS = 92;
/** What comes before a digit that stands for 92 or 184 more. */
const PREFIXES = ["", " ", "!"];
/** Brings 0xFD, which starts every SIMD instruction, into the first 92. */
const SHIFT = 3;

export function encodeKernelText(bytes: Uint8Array): string {
  const spell = (value: number): string =>
    PREFIXES[Math.floor(value / DIGITS)] + String.fromCharCode(FIRST_DIGIT + (value % DIGITS));
  return Array.from(bytes, (byte) => spell((byte + SHIFT) & 255)).join("");
}

export function decodeKernelText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length;) {
    let code = text.charCodeAt(at++);
    if (code < FIRST_DIGIT) code = (code - 31) * DIGITS + text.charCodeAt(at++);
    bytes[length++] = code - FIRST_DIGIT - SHIFT;
  }
  return bytes.subarray(0, length);
}
