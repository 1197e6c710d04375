/** The bits of a video codec's header, highest first. Past the end, there are zeros. */
export class Bits {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  get isPastEnd(): boolean {
    return this.at > 8 * this.bytes.length;
  }

  read(count: number): number {
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = 2 * value + ((this.bytes[this.at >>> 3] >> (7 - (this.at & 7))) & 1);
    return value;
  }

  /** An exponential Golomb code: so many zeros as the number that follows has further digits. */
  golomb(): number {
    let zeros = 0;
    while (zeros < 32 && !this.read(1)) zeros++;
    return 2 ** zeros - 1 + this.read(zeros);
  }

  skip(count: number): void {
    this.at += count;
  }

  skipGolombs(count: number): void {
    for (let i = 0; i < count && !this.isPastEnd; i++) this.golomb();
  }

  /** Skips a flag, and `count` more bits if it is set. */
  skipOptional(count: number): void {
    if (this.read(1)) this.at += count;
  }
}
