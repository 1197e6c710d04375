import { checkInteger, host, show, ValueError, warn } from "@pillow-ts/platform";
import { Block } from "./block.ts";

export const PAGE_BYTES = 4096;
/**
 * A large block that is freed at once serves the next image while its pages are still mapped, which is several
 * times faster than touching new ones. Smaller blocks are left to the garbage collector.
 */
const MIN_FREED_BYTES = 1 << 18;
const LARGE_BLOCK_BYTES = 4 << 20;

/** Counters of the allocator since the last `reset_stats`. */
export interface AllocatorStats {
  /** Images created. */
  new_count: number;
  /** Blocks that came from the system. */
  allocated_blocks: number;
  /** Blocks that came from the pool. */
  reused_blocks: number;
  /** Blocks from the pool that were too small and had to be replaced. */
  reallocated_blocks: number;
  /** Blocks given back to the system. Those of an image that was never closed are not counted. */
  freed_blocks: number;
  /** Blocks in the pool now. */
  blocks_cached: number;
}

type Counters = Omit<AllocatorStats, "blocks_cached">;

const zeroCounters = (): Counters => ({
  new_count: 0,
  allocated_blocks: 0,
  reused_blocks: 0,
  reallocated_blocks: 0,
  freed_blocks: 0,
});

/** The block allocator's settings, pool and counters. Users know it as `Image.core`. */
export class Arena {
  #alignment = 1;
  #blockSize = 16 << 20;
  #blocksMax = 0;
  #singleBlock = false;
  #counters = zeroCounters();
  readonly #pool: ArrayBufferLike[] = [];

  /** @internal */
  constructor(readVariable: (name: string) => string | undefined) {
    const setters: Record<string, (value: number) => void> = {
      PILLOW_ALIGNMENT: (value) => this.set_alignment(value),
      PILLOW_BLOCK_SIZE: (value) => this.set_block_size(value),
      PILLOW_BLOCKS_MAX: (value) => this.set_blocks_max(value),
    };
    for (const [name, set] of Object.entries(setters)) {
      const text = readVariable(name);
      if (text === undefined) continue;
      try {
        set(parseAmount(text));
      } catch (error) {
        warn(`${name} is ignored: ${(error as Error).message}`);
      }
    }
  }

  /** The counters since the last `reset_stats`. */
  get_stats(): AllocatorStats {
    return { ...this.#counters, blocks_cached: this.#pool.length };
  }

  /** Sets the counters to 0. */
  reset_stats(): void {
    this.#counters = zeroCounters();
  }

  /** Frees pooled blocks until `keep`, by default 0, are left. */
  clear_cache(keep = 0): void {
    for (const buffer of this.#pool.splice(Math.max(0, keep))) this.#free(buffer);
  }

  /** The current setting, which the `set_` method of the same name explains. */
  get_alignment(): number {
    return this.#alignment;
  }

  /** Rows of new images start at multiples of `alignment` bytes in their block. */
  set_alignment(alignment: number): void {
    checkInteger(alignment, "alignment");
    if (alignment < 1 || alignment > 128 || (alignment & (alignment - 1)) !== 0) {
      throw new ValueError(`alignment must be a power of two from 1 to 128, not ${alignment}`);
    }
    this.#alignment = alignment;
  }

  /** The current setting, which the `set_` method of the same name explains. */
  get_block_size(): number {
    return this.#blockSize;
  }

  /** The most bytes in a block of a new image, unless one row needs more. */
  set_block_size(size: number): void {
    if (checkInteger(size, "block_size") <= 0 || size % PAGE_BYTES !== 0 || size >= 2 ** 31) {
      throw new ValueError(`block_size must be a positive multiple of ${PAGE_BYTES} below 2 GB, not ${size}`);
    }
    this.#blockSize = size;
  }

  /** The current setting, which the `set_` method of the same name explains. */
  get_blocks_max(): number {
    return this.#blocksMax;
  }

  /** How many blocks of closed images the pool keeps for reuse. */
  set_blocks_max(count: number): void {
    if (checkInteger(count, "blocks_max") < 0) throw new ValueError(`blocks_max must be >= 0, not ${count}`);
    this.#blocksMax = count;
    this.clear_cache(count);
  }

  /** The current setting, which the `set_` method of the same name explains. */
  get_use_block_allocator(): number {
    return Number(this.#singleBlock);
  }

  /** When on, each new image takes a single block, which other code can share as one buffer. */
  set_use_block_allocator(on: boolean | number): void {
    this.#singleBlock = Boolean(on);
  }

  /** @internal */
  countImage(): void {
    this.#counters.new_count++;
  }

  /** @internal Throws the engine's RangeError when memory runs out. */
  take(size: number, cleared: boolean): Block {
    if (size >= LARGE_BLOCK_BYTES) host.keepFreedPages();
    const pooled = this.#takeBestFit(size);
    const fits = pooled !== undefined && pooled.byteLength >= size;
    const bytes = fits
      ? new Uint8Array(pooled, 0, size)
      : cleared
        ? new Uint8Array(size)
        : host.unclearedBytes(size);
    if (fits && cleared) bytes.fill(0);
    this.#counters[pooled ? "reused_blocks" : "allocated_blocks"]++;
    if (pooled && !fits) this.#counters.reallocated_blocks++;
    return new Block(bytes);
  }

  /** @internal */
  giveBack({ bytes: { buffer } }: Block): void {
    if (this.#pool.length < this.#blocksMax && buffer.byteLength <= this.#blockSize) this.#pool.push(buffer);
    else this.#free(buffer);
  }

  #free(buffer: ArrayBufferLike): void {
    this.#counters.freed_blocks++;
    if (buffer.byteLength >= MIN_FREED_BYTES) host.free(buffer as ArrayBuffer);
  }

  /** Buffers cannot be resized in place, so take the smallest that is large enough, or else the newest. */
  #takeBestFit(size: number): ArrayBufferLike | undefined {
    const pool = this.#pool;
    let best = pool.length - 1;
    for (let i = best - 1; i >= 0 && pool[best].byteLength !== size; i--) {
      const [length, bestLength] = [pool[i].byteLength, pool[best].byteLength];
      if (length >= size && (bestLength < size || length < bestLength)) best = i;
    }
    return best < 0 ? undefined : pool.splice(best, 1)[0];
  }
}

function parseAmount(text: string): number {
  const [, digits, unit] = /^\s*(-?\d+)([km]?)\s*$/.exec(text.toLowerCase()) ?? [];
  if (!digits) throw new ValueError(`${show(text)} is not an integer, with or without k or m`);
  return Number(digits) * (unit === "m" ? 1 << 20 : unit === "k" ? 1 << 10 : 1);
}

export const arena = new Arena(host.readVariable);
