// A deflate compressor for rows of pixels. No level of zlib is both three times as fast as its level 6 and
// within 5% of that size on photographs, graphics, text and palette images alike. This is, with the numbers below.

import { MAX_MATCH, WINDOW } from "../../shared/deflate-format";
import { cursor, padToByte, startBits } from "./bits";
import { putBlock, putStoredBlock } from "./block";
import {
  distanceOf,
  findMatch,
  lengthOf,
  link,
  LONG_HASH_BYTES,
  noteLong,
  startMatching,
  TABLE_BYTES,
  worth,
} from "./matches";
import { literalToken, matchToken } from "./tokens";

const BLOCK_TOKENS: u32 = 32768;
/** How far down a chain to look. */
const TRIES = 6;
/** A match this long is taken without a look at the next position. */
const GOOD_LENGTH: u32 = 128;
/** Of a long match, only this many positions at each end are recorded. Gradients need them; runs do not. */
const EDGE: u32 = 20;
/** After a match this long, long hashes are worth recording. */
const LONG_LENGTH: u32 = 16;
/** Grain has no matches worth finding. After this many looks in vain, each look passes over one more byte. */
const PATIENCE: u32 = 64;
const MAX_STRIDE: u32 = 11;

export function deflateWorkBytes(): i32 {
  return TABLE_BYTES + 4 * (BLOCK_TOKENS + MAX_MATCH);
}

// @inline
function record(from: usize, to: usize, withLongHashes: bool): void {
  for (let at = from; at < to; at++) link(at);
  if (withLongHashes) for (let at = from; at < to; at++) noteLong(at);
}

/** Whether 48 bytes are equal, so that the `EDGE` positions from here on have next to nothing to record. */
// @inline
function isInRun(at: usize): bool {
  const byte = v128.load8_splat(at);
  const front = v128.or(v128.xor(v128.load(at), byte), v128.xor(v128.load(at, 16), byte));
  return !v128.any_true(v128.or(front, v128.xor(v128.load(at, 32), byte)));
}

/** Writes one block, and returns where it stopped. */
function deflateBlock(tokens: usize, first: usize, end: usize, shortest: u32, isLast: u32): usize {
  let at = first;
  let token = tokens;
  let misses: u32 = 0;
  while (at < end && token < tokens + 4 * BLOCK_TOKENS) {
    const nearest = link(at);
    let match = nearest < WINDOW ? findMatch(at, nearest, shortest, TRIES) : 0;
    if (match == 0) {
      const stop = min(at + min(1 + misses++ / PATIENCE, MAX_STRIDE), end);
      for (; at < stop; token += 4) store<u32>(token, literalToken(load<u8>(at++)));
      continue;
    }
    // The shortest matches turn up in grain by chance.
    if (lengthOf(match) > shortest + 1) misses = lengthOf(match) >= LONG_LENGTH ? 0 : misses >> 1;
    // Spend a literal for as long as the next position has a better match.
    let unrecorded = at + 1;
    for (; lengthOf(match) < GOOD_LENGTH; token += 4) {
      const next = findMatch(at + 1, link(unrecorded++), lengthOf(match), TRIES / 2);
      if (next == 0 || worth(next) <= worth(match) + 2) break;
      store<u32>(token, literalToken(load<u8>(at++)));
      match = next;
    }
    store<u32>(token, matchToken(lengthOf(match), distanceOf(match)));
    token += 4;
    at += lengthOf(match);
    if (at - unrecorded > 2 * EDGE) {
      if (!isInRun(unrecorded)) record(unrecorded, unrecorded + EDGE, true);
      unrecorded = at - (isInRun(at - EDGE) ? 1 : EDGE);
    }
    record(unrecorded, at, lengthOf(match) >= LONG_LENGTH);
  }
  putBlock(tokens, token, first, (at - first) as u32, at == end ? isLast : 0);
  return at;
}

/**
 * Compresses `length` bytes into blocks that end on a byte, and returns their size. Matches are at least
 * `shortest` bytes, from 4 to 8, and may refer to the `history` bytes before `data`. The 32 bytes after the data
 * are cleared. `output` needs an eighth more than `length`, and 64 bytes.
 */
export function deflate(
  work: usize,
  data: usize,
  history: u32,
  length: u32,
  output: usize,
  rowBytes: u32,
  shortest: u32,
  isLast: u32,
): i32 {
  const end = data + length;
  memory.fill(end, 0, LONG_HASH_BYTES);
  startMatching(work, data - history, end, rowBytes, shortest);
  record(data - history, data, false);
  startBits(output);
  for (let at = data; at < end;) at = deflateBlock(work + TABLE_BYTES, at, end, shortest, isLast);
  // An empty stored block reaches a byte boundary without ending the stream.
  if (!isLast) putStoredBlock(data, 0, 0);
  padToByte();
  return (cursor - output) as i32;
}
