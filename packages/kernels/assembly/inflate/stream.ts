// Where the inflater stands in its input, its output and the format.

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
  output: usize;
  outputEnd: usize;
  step: Step;
  isLastBlock: bool;
  /** What is left of a stored block, or of a match. */
  length: u32;
  distance: u32;

  /** Takes what input it can, and says whether that makes `wanted` bits. */
  has(wanted: u32): bool {
    for (; this.count < 56 && this.input < this.inputEnd; this.count += 8) {
      this.bits |= u64(load<u8>(this.input++)) << this.count;
    }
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

/** Output goes here. When it is full, the last window of it moves to the start. */
export const OUTPUT_BYTES: u32 = 160 << 10;
export const OUTPUT = memory.data(OUTPUT_BYTES + 64, 64);
