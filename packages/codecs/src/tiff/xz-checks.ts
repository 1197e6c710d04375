// The checksums that may follow a block of an .xz stream.

import { crc32, viewOf } from "@pillow-ts/core/plugin";

export interface Check {
  readonly length: number;
  of(data: Uint8Array): Uint8Array;
}

function bytesOfWords(words: ArrayLike<number>, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(4 * words.length);
  const view = viewOf(bytes);
  for (let i = 0; i < words.length; i++) view.setUint32(4 * i, words[i], littleEndian);
  return bytes;
}

/** ECMA-182's polynomial, with its bits reversed. */
const POLYNOMIAL = 0xc96c5795d7870f42n;
/** The low and the high word of each byte's remainder. */
let remainders: Int32Array | undefined;

function remainderOf(byte: number): number[] {
  let value = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) value = (value >> 1n) ^ (value & 1n ? POLYNOMIAL : 0n);
  return [Number(value & 0xffffffffn), Number(value >> 32n)];
}

function crc64(data: Uint8Array): Uint8Array {
  const table = (remainders ??= Int32Array.from([...Array(256).keys()].flatMap(remainderOf)));
  let low = -1;
  let high = -1;
  for (let i = 0; i < data.length; i++) {
    const at = 2 * ((low ^ data[i]) & 255);
    low = table[at] ^ (low >>> 8) ^ (high << 24);
    high = table[at + 1] ^ (high >>> 8);
  }
  return bytesOfWords([~low, ~high], true);
}

/** The first 32 bits of the fraction of a root of each of the first primes. */
function rootFractions(count: number, root: (prime: number) => number): Int32Array {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  return Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
}

let shaConstants: { start: Int32Array; rounds: Int32Array } | undefined;

const rotate = (word: number, by: number): number => (word >>> by) | (word << (32 - by));

/** FIPS 180-4, section 6.2. The Web Crypto API has it too, but not as a synchronous call. */
function sha256(data: Uint8Array): Uint8Array {
  const { start, rounds } = (shaConstants ??= {
    start: rootFractions(8, Math.sqrt),
    rounds: rootFractions(64, Math.cbrt),
  });
  const padded = new Uint8Array(64 * Math.ceil((data.length + 9) / 64));
  padded.set(data);
  padded[data.length] = 0x80;
  const view = viewOf(padded);
  view.setBigUint64(padded.length - 8, BigInt(8 * data.length));

  const hash = start.slice();
  const w = new Int32Array(64);
  for (let at = 0; at < padded.length; at += 64) {
    for (let t = 0; t < 16; t++) w[t] = view.getInt32(at + 4 * t);
    for (let t = 16; t < 64; t++) {
      const far = rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ (w[t - 15] >>> 3);
      const near = rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ (w[t - 2] >>> 10);
      w[t] = w[t - 16] + far + w[t - 7] + near;
    }
    let [a, b, c, d, e, f, g, h] = hash;
    for (let t = 0; t < 64; t++) {
      const first =
        h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + rounds[t] + w[t];
      const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, i) => (hash[i] += word));
  }
  return bytesOfWords(hash, false);
}

/** By their numbers in the header of a stream. */
export const CHECKS: Partial<Record<number, Check>> = {
  0: { length: 0, of: () => new Uint8Array(0) },
  1: { length: 4, of: (data) => bytesOfWords([crc32(data)], true) },
  4: { length: 8, of: crc64 },
  10: { length: 32, of: sha256 },
};
