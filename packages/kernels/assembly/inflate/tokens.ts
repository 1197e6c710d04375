// The literals and matches of a block: in a quick loop while both buffers have room, and else one by one.
import { MAX_MATCH } from "../shared/deflate-format";
import { LENGTHS } from "./blocks";
import { DISTANCE_BITS, DISTANCE_CODE, finishLong, LITERAL_BITS, LITERAL_CODE, lookUp } from "./codes";
import { ANY_LITERALS, bitsOf, END, INVALID, LONG, valueOf } from "./entries";
import { Step, stream } from "./stream";

/** For each distance below 16, the swizzle that repeats so many bytes, and how many whole repeats fill a vector. */
const REPEATS = memory.data(16 * 16, 16);
const STRIDES = memory.data(16);
for (let distance = 1; distance < 16; distance++) {
  for (let i = 0; i < 16; i++) store<u8>(REPEATS + 16 * distance + i, i % distance);
  store<u8>(STRIDES + distance, 16 - (16 % distance));
}

/** It may write 31 bytes past `end`. */
// @inline
function copyMatch(at: usize, end: usize, distance: u32): void {
  if (distance >= 16) {
    do {
      v128.store(at, v128.load(at - distance));
      v128.store(at, v128.load(at - distance, 16), 16);
    } while ((at += 32) < end);
  } else {
    const pattern = i8x16.swizzle(v128.load(at - distance), v128.load(REPEATS + 16 * distance));
    const stride: u32 = load<u8>(STRIDES + distance);
    do v128.store(at, pattern);
    while ((at += stride) < end);
  }
}

// @inline
function decode(code: usize, indexBits: u32, bits: u64): u32 {
  const entry = lookUp(code, indexBits, bits);
  return (entry & (ANY_LITERALS | LONG)) == LONG ? finishLong(code, indexBits, bits, entry) : entry;
}

/** Stops before any token that ends the block or is damaged. */
function readQuickly(): void {
  const inputEnd = stream.inputEnd - 16;
  const outputEnd = stream.outputEnd - MAX_MATCH;
  const buffer = stream.buffer;
  let input = stream.input;
  let output = stream.output;
  let bits = stream.bits;
  let count = stream.count;
  let entry = lookUp(LITERAL_CODE, LITERAL_BITS, bits);
  while (input < inputEnd && output < outputEnd) {
    // Bits beyond `count` are the true ones, so adding them again changes nothing. The longest token takes 48
    // of the 64, which leaves enough to look the next one up without waiting for this.
    bits |= load<u64>(input) << count;
    input += (63 - count) >> 3;
    count |= 56;
    if (entry & ANY_LITERALS) {
      // One refill serves four entries of literals.
      let left = 4;
      do {
        store<u32>(output, entry >> 8);
        output += (entry >> 6) & 3;
        bits >>= entry;
        count -= bitsOf(entry);
        entry = lookUp(LITERAL_CODE, LITERAL_BITS, bits);
        if (!(entry & ANY_LITERALS)) break;
      } while (--left);
    } else if (entry & (LONG | END | INVALID)) {
      if (!(entry & LONG)) break;
      entry = finishLong(LITERAL_CODE, LITERAL_BITS, bits, entry);
    } else {
      const rest = bits >> entry;
      const place = decode(DISTANCE_CODE, DISTANCE_BITS, rest);
      const distance = valueOf(place, rest);
      if (place & INVALID || distance > u32(output - buffer)) break;
      const start = output;
      output += valueOf(entry, bits);
      bits = rest >> place;
      count -= bitsOf(entry) + bitsOf(place);
      entry = lookUp(LITERAL_CODE, LITERAL_BITS, bits);
      copyMatch(start, output, distance);
    }
  }
  stream.input = input;
  stream.output = output;
  stream.bits = bits & ((u64(1) << count) - 1);
  stream.count = count;
}

/** Like zlib, this reads on until a byte has no room, so that the end of a stream is checked with its last byte. */
export function readTokens(): bool {
  if (stream.length > 0) return continueMatch();
  if (stream.has(48)) readQuickly();

  stream.refill();
  const entry = decode(LITERAL_CODE, LITERAL_BITS, stream.bits);
  if (entry & ANY_LITERALS) {
    const literal = (entry >> 8) & 255;
    const length: u32 = load<u8>(LENGTHS + literal);
    if (stream.count < length || stream.output == stream.outputEnd) return false;
    stream.take(length);
    store<u8>(stream.output++, literal);
    return true;
  }
  if (stream.count < bitsOf(entry)) return false;
  if (entry & INVALID) return stream.goTo(Step.BAD_SYMBOL);
  if (entry & END) {
    stream.take(bitsOf(entry));
    return stream.endBlock();
  }

  const rest = stream.bits >> entry;
  const place = decode(DISTANCE_CODE, DISTANCE_BITS, rest);
  if (stream.count < bitsOf(entry) + bitsOf(place)) return false;
  if (place & INVALID) return stream.goTo(Step.BAD_SYMBOL);
  stream.length = valueOf(entry, stream.bits);
  stream.distance = valueOf(place, rest);
  stream.take(bitsOf(entry) + bitsOf(place));
  return true;
}

function continueMatch(): bool {
  const count = min(stream.length, u32(stream.outputEnd - stream.output));
  if (count == 0) return false;
  if (stream.distance > u32(stream.output - stream.buffer)) return stream.goTo(Step.BAD_DISTANCE);
  copyMatch(stream.output, stream.output + count, stream.distance);
  stream.output += count;
  stream.length -= count;
  return true;
}
