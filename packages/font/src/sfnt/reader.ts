import { viewOf } from "@pillow-ts/core";
import { FontDamage } from "../guard.ts";

/** Reads numbers one after another. Reading past the end is damage. */
export class Reader {
  readonly bytes: Uint8Array;
  readonly #view: DataView;
  at: number;
  littleEndian = false;

  constructor(bytes: Uint8Array, at = 0) {
    this.bytes = bytes;
    this.#view = viewOf(bytes);
    this.at = at;
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  skip(count: number): this {
    return this.seek(this.at + count);
  }

  u8(): number {
    return this.#view.getUint8(this.#pass(1));
  }

  i8(): number {
    return this.#view.getInt8(this.#pass(1));
  }

  u16(): number {
    return this.#view.getUint16(this.#pass(2), this.littleEndian);
  }

  i16(): number {
    return this.#view.getInt16(this.#pass(2), this.littleEndian);
  }

  u32(): number {
    return this.#view.getUint32(this.#pass(4), this.littleEndian);
  }

  i32(): number {
    return this.#view.getInt32(this.#pass(4), this.littleEndian);
  }

  /** A big-endian number of any length. */
  unsigned(size: number): number {
    let value = 0;
    while (size-- > 0) value = value * 256 + this.u8();
    return value;
  }

  /** A 2.14 number, as 16.16. */
  fraction(): number {
    return this.i16() * 4;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.#pass(count), this.at);
  }

  tag(): string {
    return String.fromCharCode(this.u8(), this.u8(), this.u8(), this.u8());
  }

  /** Grows as it reads, so that a false count fails at the end of the data and allocates nothing. */
  list<T>(count: number, read: (index: number) => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read(items.length));
    return items;
  }

  /** Moves past some bytes, and says where they start. */
  #pass(count: number): number {
    const { at } = this;
    if (!(at >= 0 && count >= 0 && at + count <= this.bytes.length))
      throw new FontDamage("its data is damaged");
    this.at = at + count;
    return at;
  }
}

/** The first index below `count` whose key is at least `wanted`, in keys that ascend. */
export function lowerBound(count: number, wanted: number, keyAt: (index: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
