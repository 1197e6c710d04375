// The sequence headers of an AV1 stream ("AV1 Bitstream & Decoding Process Specification", 5.3 and 5.5).

import { equalBytes } from "@pillow-ts/core/plugin";
import { OSError, type Size } from "@pillow-ts/core/public";
import { Bits } from "../isobmff/bits.ts";
import { Fields } from "../isobmff/boxes.ts";
import type { Cicp } from "../isobmff/metadata.ts";

const SEQUENCE_HEADER = 1;
/** A frame header, alone or with its data. */
const FRAMES = [3, 6];
/** A sequence repeats its header at each key frame, and seldom changes it. */
const MAX_HEADERS = 16;
const UNSPECIFIED = 2;

export interface SequenceHeader {
  /** No frame is larger. */
  size: Size;
  cicp: Cicp;
  isGrey: boolean;
  isSubsampled: boolean;
  /** Which bit of the stream says that the range is full. sRGB without a matrix has none. */
  rangeBit: number | null;
}

function skipOperatingPoints(bits: Bits): void {
  let delayBits = 0;
  if (bits.read(1)) {
    bits.at += 64;
    if (bits.read(1)) bits.skipGolombs(1);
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
  const hasTwelveBits = isDeep === 1 && profile === 2 && bits.read(1) === 1;
  const isGrey = profile !== 1 && bits.read(1) === 1;
  const hasCodes = bits.read(1);
  const [primaries, transfer, matrix] = [0, 1, 2].map(() => (hasCodes ? bits.read(8) : UNSPECIFIED));
  const rangeBit = !isGrey && primaries === 1 && transfer === 13 && matrix === 0 ? null : bits.at;
  const cicp: Cicp = [primaries, transfer, matrix, rangeBit === null ? 1 : bits.read(1)];
  const isSubsampled = rangeBit !== null && (hasTwelveBits ? bits.read(1) === 1 : profile !== 1);
  return { size, cicp, isGrey, isSubsampled, rangeBit };
}

export interface Survey {
  /** Those that differ from the one before. */
  headers: SequenceHeader[];
  frames: number;
  /** No frame is wider or higher. */
  width: number;
  height: number;
}

/** Of a stream, or of the start of one. */
export function surveyStream(stream: Uint8Array): Survey {
  const survey: Survey = { headers: [], frames: 0, width: 0, height: 0 };
  let latest: Uint8Array | undefined;
  for (const units = new Fields("AV1", stream); units.left > 0;) {
    const head = units.uint(1);
    // libaom allows zeros after a frame.
    if (head === 0) continue;
    if (head & 4) units.at++;
    let length = head & 2 ? 0 : units.left;
    for (let scale = 1, more = head & 2; more && units.left > 0 && scale < 2 ** 56; scale *= 128) {
      const byte = units.uint(1);
      length += (byte & 127) * scale;
      more = byte & 128;
    }
    const start = units.at;
    const type = (head >> 3) & 15;
    units.at += Math.max(0, length);
    if (FRAMES.includes(type)) survey.frames++;
    if (type !== SEQUENCE_HEADER) continue;
    const unit = stream.subarray(start, units.at);
    if (latest && equalBytes(latest, unit)) continue;
    latest = unit;
    const header = readHeader(new Bits(stream, 8 * start));
    if (survey.headers.push(header) > MAX_HEADERS)
      throw new OSError(`an AV1 stream in this file exceeds the limit of ${MAX_HEADERS} sequence headers`);
    survey.width = Math.max(survey.width, header.size[0]);
    survey.height = Math.max(survey.height, header.size[1]);
  }
  return survey;
}
