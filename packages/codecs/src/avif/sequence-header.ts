// The sequence headers of an AV1 stream ("AV1 Bitstream & Decoding Process Specification", 5.3 and 5.5).

import type { Size } from "@pillow-ts/core/public";
import { Fields } from "../isobmff/boxes.ts";
import type { Cicp } from "../isobmff/metadata.ts";

const SEQUENCE_HEADER = 1;
const UNSPECIFIED = 2;

export interface SequenceHeader {
  /** No frame is larger. */
  size: Size;
  cicp: Cicp;
  /** Which bit of the stream says that the range is full. sRGB without a matrix has none. */
  rangeBit: number | null;
}

class Bits {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  /** Past the end, there are zeros. */
  read(count: number): number {
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = 2 * value + ((this.bytes[this.at >>> 3] >> (7 - (this.at & 7))) & 1);
    return value;
  }

  /** Skips a flag, and `count` more bits if it is set. */
  skipOptional(count: number): void {
    if (this.read(1)) this.at += count;
  }
}

function skipOperatingPoints(bits: Bits): void {
  let delayBits = 0;
  if (bits.read(1)) {
    bits.at += 64;
    if (bits.read(1)) {
      let zeros = 0;
      while (zeros < 32 && !bits.read(1)) zeros++;
      bits.at += zeros;
    }
    if (bits.read(1)) {
      delayBits = bits.read(5) + 1;
      bits.at += 42;
    }
  }
  const hasDisplayDelay = bits.read(1);
  for (let count = bits.read(5) + 1; count > 0; count--) {
    bits.at += 12;
    const level = bits.read(5);
    if (level > 7) bits.at++;
    if (delayBits) bits.skipOptional(2 * delayBits + 1);
    if (hasDisplayDelay) bits.skipOptional(4);
  }
}

function skipVideoTools(bits: Bits): void {
  bits.skipOptional(7);
  bits.at += 7;
  const hasOrderHint = bits.read(1);
  if (hasOrderHint) bits.at += 2;
  const mayHaveScreenContent = bits.read(1) || bits.read(1);
  if (mayHaveScreenContent && !bits.read(1)) bits.at++;
  if (hasOrderHint) bits.at += 3;
}

function readHeader(bits: Bits): SequenceHeader {
  const profile = bits.read(3);
  const isReduced = bits.read(2) & 1;
  if (isReduced) bits.at += 5;
  else skipOperatingPoints(bits);
  const [widthBits, heightBits] = [bits.read(4) + 1, bits.read(4) + 1];
  const size: Size = [bits.read(widthBits) + 1, bits.read(heightBits) + 1];
  if (isReduced) bits.at += 3;
  else skipVideoTools(bits);
  bits.at += 3;

  const isDeep = bits.read(1);
  if (isDeep && profile === 2) bits.at++;
  const isGrey = profile !== 1 && bits.read(1);
  const hasCodes = bits.read(1);
  const [primaries, transfer, matrix] = [0, 1, 2].map(() => (hasCodes ? bits.read(8) : UNSPECIFIED));
  const rangeBit = !isGrey && primaries === 1 && transfer === 13 && matrix === 0 ? null : bits.at;
  return { size, cicp: [primaries, transfer, matrix, rangeBit === null ? 1 : bits.read(1)], rangeBit };
}

/** Those of a stream, or of the start of one. */
export function* sequenceHeaders(stream: Uint8Array): Generator<SequenceHeader, void> {
  for (const units = new Fields("AV1", stream); units.left > 0;) {
    const head = units.uint(1);
    if (head & 4) units.at++;
    let length = head & 2 ? 0 : units.left;
    for (let scale = 1, more = head & 2; more && units.left > 0 && scale < 2 ** 56; scale *= 128) {
      const byte = units.uint(1);
      length += (byte & 127) * scale;
      more = byte & 128;
    }
    if (((head >> 3) & 15) === SEQUENCE_HEADER) yield readHeader(new Bits(stream, 8 * units.at));
    units.at += Math.max(0, length);
  }
}
