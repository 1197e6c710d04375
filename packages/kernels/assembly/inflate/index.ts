// Decompresses a zlib stream that may stop and go on at any byte of its input or its output.
import { adler32 } from "../shared/adler";
import { WINDOW } from "../shared/deflate-format";
import {
  copyStoredBytes,
  readCodeCounts,
  readCodeLengths,
  readRunCode,
  readStoredLength,
  startBlock,
} from "./blocks";
import { Step, Stream, stream } from "./stream";
import { readTokens } from "./tokens";

const BUFFER_BYTES: u32 = 160 << 10;

export function bufferBytes(): u32 {
  return BUFFER_BYTES;
}

/** A stream is the memory up to here, and the last window of its output. */
export function stateBytes(): usize {
  return __heap_base;
}

export function start(buffer: usize): void {
  memory.fill(changetype<usize>(stream), 0, offsetof<Stream>());
  stream.buffer = stream.output = stream.summed = buffer;
  stream.checksum = 1;
}

/** Returns the address of the next output. From there on, there is room for a window of bytes at least. */
export function makeRoom(): usize {
  if (stream.output > stream.buffer + BUFFER_BYTES - WINDOW) {
    memory.copy(stream.buffer, stream.output - WINDOW, WINDOW);
    stream.output = stream.summed = stream.buffer + WINDOW;
  }
  return stream.output;
}

/** Goes as far as it can with `length` bytes of input and up to `wanted` of output, and returns the input used. */
export function inflate(input: usize, length: u32, wanted: u32): u32 {
  stream.input = input;
  stream.inputEnd = input + length;
  stream.outputEnd = min(stream.output + wanted, stream.buffer + BUFFER_BYTES);
  while (takeStep());
  updateChecksum();

  // Unless it is input that ran out, bytes were read ahead, and they may not belong to the stream.
  if (stream.step >= Step.ENDED || stream.output == stream.outputEnd) {
    const ahead = min(stream.count >> 3, u32(stream.input - input));
    stream.input -= ahead;
    stream.count -= 8 * ahead;
    stream.bits &= (u64(1) << stream.count) - 1;
  }
  return u32(stream.input - input);
}

export function outputEnd(): usize {
  return stream.output;
}

/** Below 0 while the stream goes on, 0 at its end, and above that the number of its damage. */
export function status(): i32 {
  return stream.step - Step.ENDED;
}

function takeStep(): bool {
  switch (stream.step) {
    case Step.HEADER:
      return readHeader();
    case Step.BLOCK:
      return startBlock();
    case Step.STORED_LENGTH:
      return readStoredLength();
    case Step.STORED_BYTES:
      return copyStoredBytes();
    case Step.CODE_COUNTS:
      return readCodeCounts();
    case Step.RUN_CODE:
      return readRunCode();
    case Step.CODE_LENGTHS:
      return readCodeLengths();
    case Step.TOKENS:
      return readTokens();
    case Step.CHECKSUM:
      return readChecksum();
    default:
      return false;
  }
}

function readHeader(): bool {
  if (!stream.has(16)) return false;
  const method = stream.take(8);
  const flags = stream.take(8);
  // The method must be deflate, with a window of at most 32 KB.
  if ((method & 0x8f) != 8 || ((method << 8) | flags) % 31 != 0) return stream.goTo(Step.BAD_HEADER);
  return stream.goTo(flags & 0x20 ? Step.NEEDS_DICTIONARY : Step.BLOCK);
}

function readChecksum(): bool {
  stream.take(stream.count & 7);
  if (!stream.has(32)) return false;
  updateChecksum();
  return stream.goTo(bswap(stream.take(32)) == u32(stream.checksum) ? Step.ENDED : Step.BAD_CHECKSUM);
}

function updateChecksum(): void {
  stream.checksum = adler32(stream.checksum, stream.summed, stream.output - stream.summed);
  stream.summed = stream.output;
}
