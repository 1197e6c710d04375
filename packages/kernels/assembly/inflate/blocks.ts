// The start of a block, up to its tokens. Each step reads nothing unless all of its bits are there.
import {
  DISTANCE_SYMBOLS,
  DYNAMIC,
  END_OF_BLOCK,
  FIXED,
  FIXED_SYMBOLS,
  fixedLength,
  LITERAL_SYMBOLS,
  RUN_ORDER,
  RUN_SYMBOLS,
  STORED,
} from "../shared/deflate-format";
import {
  buildCode,
  DISTANCE_BITS,
  DISTANCE_CODE,
  joinLiterals,
  LITERAL_BITS,
  LITERAL_CODE,
  lookUp,
  RUN_BITS,
  RUN_CODE,
} from "./codes";
import { Alphabet, bitsOf } from "./entries";
import { Step, stream } from "./stream";

const FIXED_DISTANCES: u32 = 32;
/** The lengths of the literals' codes, and then of the distances'. */
export const LENGTHS = memory.data(FIXED_SYMBOLS + FIXED_DISTANCES);

export function startBlock(): bool {
  if (!stream.has(3)) return false;
  stream.isLastBlock = stream.take(1) != 0;
  const type = stream.take(2);
  if (type == STORED) return stream.goTo(Step.STORED_LENGTH);
  if (type == DYNAMIC) return stream.goTo(Step.CODE_COUNTS);
  if (type != FIXED) return stream.goTo(Step.BAD_BLOCK_TYPE);
  stream.literals = FIXED_SYMBOLS;
  stream.distances = FIXED_DISTANCES;
  for (let symbol: u32 = 0; symbol < stream.literals; symbol++)
    store<u8>(LENGTHS + symbol, fixedLength(symbol));
  memory.fill(LENGTHS + stream.literals, 5, stream.distances);
  return startTokens();
}

export function readStoredLength(): bool {
  stream.take(stream.count & 7);
  if (!stream.has(32)) return false;
  stream.length = stream.take(16);
  return stream.goTo(
    (stream.length ^ stream.take(16)) == 0xffff ? Step.STORED_BYTES : Step.BAD_STORED_LENGTH,
  );
}

export function copyStoredBytes(): bool {
  for (; stream.length > 0 && stream.count > 0 && stream.output < stream.outputEnd; stream.length--) {
    store<u8>(stream.output++, stream.take(8));
  }
  const count = min(
    stream.length,
    u32(min(stream.inputEnd - stream.input, stream.outputEnd - stream.output)),
  );
  memory.copy(stream.output, stream.input, count);
  stream.input += count;
  stream.output += count;
  stream.length -= count;
  return stream.length == 0 && stream.endBlock();
}

export function readCodeCounts(): bool {
  if (!stream.has(14)) return false;
  stream.literals = 257 + stream.take(5);
  stream.distances = 1 + stream.take(5);
  stream.runs = 4 + stream.take(4);
  stream.lengthsRead = 0;
  memory.fill(LENGTHS, 0, RUN_SYMBOLS);
  return stream.goTo(
    stream.literals > LITERAL_SYMBOLS || stream.distances > DISTANCE_SYMBOLS ? Step.BAD_CODE : Step.RUN_CODE,
  );
}

export function readRunCode(): bool {
  for (; stream.lengthsRead < stream.runs; stream.lengthsRead++) {
    if (!stream.has(3)) return false;
    store<u8>(LENGTHS + load<u8>(RUN_ORDER + stream.lengthsRead), stream.take(3));
  }
  stream.lengthsRead = 0;
  const isValid = buildCode(RUN_CODE, RUN_BITS, Alphabet.RUNS, LENGTHS, RUN_SYMBOLS);
  return stream.goTo(isValid ? Step.CODE_LENGTHS : Step.BAD_CODE);
}

/** Symbol 16 repeats the last length, and 17 and 18 are runs of zeros. */
export function readCodeLengths(): bool {
  while (stream.lengthsRead < stream.literals + stream.distances) {
    stream.refill();
    const entry = lookUp(RUN_CODE, RUN_BITS, stream.bits);
    const symbol = entry >> 16;
    const extraBits: u32 = symbol < 16 ? 0 : symbol == 18 ? 7 : symbol - 14;
    if (stream.count < bitsOf(entry) + extraBits) return false;
    stream.take(bitsOf(entry));
    let run = stream.take(extraBits) + (symbol < 16 ? 1 : symbol == 18 ? 11 : 3);
    if (
      stream.lengthsRead + run > stream.literals + stream.distances ||
      (symbol == 16 && stream.lengthsRead == 0)
    ) {
      return stream.goTo(Step.BAD_CODE);
    }
    const length = symbol < 16 ? symbol : symbol == 16 ? load<u8>(LENGTHS + stream.lengthsRead - 1) : 0;
    for (; run > 0; run--) store<u8>(LENGTHS + stream.lengthsRead++, length);
  }
  return startTokens();
}

function startTokens(): bool {
  const isValid =
    load<u8>(LENGTHS + END_OF_BLOCK) > 0 &&
    buildCode(LITERAL_CODE, LITERAL_BITS, Alphabet.LITERALS, LENGTHS, stream.literals) &&
    buildCode(DISTANCE_CODE, DISTANCE_BITS, Alphabet.DISTANCES, LENGTHS + stream.literals, stream.distances);
  if (isValid) joinLiterals();
  return stream.goTo(isValid ? Step.TOKENS : Step.BAD_CODE);
}
