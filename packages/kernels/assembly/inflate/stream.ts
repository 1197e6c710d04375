// Where the inflater stands in its input, its output and the format. It is all in memory, and none in
// variables, so that the caller can set a stream aside by copying.

export const enum Step {
  HEADER,
  BLOCK,
  STORED_LENGTH,
  STORED_BYTES,
  CODE_COUNTS,
  RUN_CODE,
  CODE_LENGTHS,
  TOKENS,
  CHECKSUM,
  ENDED,
  // The rest are damage, in the order of the messages in core's inflater.ts.
  BAD_HEADER,
  NEEDS_DICTIONARY,
  BAD_BLOCK_TYPE,
  BAD_STORED_LENGTH,
  BAD_CODE,
  BAD_SYMBOL,
  BAD_DISTANCE,
  BAD_CHECKSUM,
}

// @unmanaged
export class Stream {
  /** Bits that have been taken from the input and not used, the next one lowest. */
  bits: u64;
  count: u32;
  input: usize;
  inputEnd: usize;
  /** Output fills a buffer from here on. When that is full, its last window moves to the start. */
  buffer: usize;
  output: usize;
  outputEnd: usize;
  step: Step;
  isLastBlock: bool;
  /** What is left of a stored block, or of a match. */
  length: u32;
  distance: u32;
  /** The sizes of the block's three codes, and how many lengths of the one being read have come. */
  literals: u32;
  distances: u32;
  runs: u32;
  lengthsRead: u32;
  checksum: i32;
  /** The end of the output that `checksum` covers. */
  summed: usize;

  /** Takes what input fits. */
  refill(): void {
    for (; this.count < 56 && this.input < this.inputEnd; this.count += 8) {
      this.bits |= u64(load<u8>(this.input++)) << this.count;
    }
  }

  has(wanted: u32): bool {
    this.refill();
    return this.count >= wanted;
  }

  take(count: u32): u32 {
    const value = u32(this.bits & ((u64(1) << count) - 1));
    this.bits >>= count;
    this.count -= count;
    return value;
  }

  /** Every part of the inflater returns whether it can go on, so this returns true. */
  // @inline
  goTo(step: Step): bool {
    this.step = step;
    return true;
  }

  // @inline
  endBlock(): bool {
    return this.goTo(this.isLastBlock ? Step.CHECKSUM : Step.BLOCK);
  }
}

export const stream = changetype<Stream>(memory.data(offsetof<Stream>(), 8));
