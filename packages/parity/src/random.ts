/** Widths on both sides of the SIMD lane counts, and the smallest ones. */
const EDGE_LENGTHS = [1, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65];

/** A small seeded generator, so that a case is named by its seed. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From `low` up to `high`. */
  float(low = 0, high = 1): number {
    let mixed = (this.#state = (this.#state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return low + (((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * (high - low);
  }

  /** From `low` to `high`, both included. */
  int(low: number, high: number): number {
    return Math.floor(this.float(low, high + 1));
  }

  chance(probability = 0.5): boolean {
    return this.float() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  /** The value, or else `undefined`, which leaves a named argument out. */
  maybe<T>(value: T, probability = 0.5): T | undefined {
    return this.chance(probability) ? value : undefined;
  }

  ints(count: number, low: number, high: number): number[] {
    return Array.from({ length: count }, () => this.int(low, high));
  }

  bytes(count: number): Uint8Array {
    return new Uint8Array(count).map(() => this.int(0, 255));
  }

  /** Mostly awkward lengths, and now and then an empty image. */
  size({ empty = true } = {}): [width: number, height: number] {
    const length = (): number => {
      if (empty && this.chance(0.015)) return 0;
      return this.chance() ? this.pick(EDGE_LENGTHS) : this.int(1, this.chance(0.1) ? 300 : 70);
    };
    return [length(), length()];
  }
}
