import { FontDamage } from "../guard.ts";
import { weightAt } from "./deltas.ts";
import { Reader } from "./reader.ts";

const ONE = 0x10000;
const LONG_WORDS = 0x8000;
const MAX_MASTERS = 1024;

/** An "item variation store" of OpenType, seen from one position in the design space. */
export class VariationStore {
  readonly #data: Reader;
  readonly #position: readonly number[] | null;
  readonly #weights = new Map<number, number>();

  /** `bytes` start with the store. Without a position, nothing varies. */
  constructor(bytes: Uint8Array, position: readonly number[] | null) {
    this.#data = new Reader(bytes);
    this.#position = position;
  }

  /** How much of each master applies to the items of one set, from 0 to 1. */
  weights(set: number): number[] {
    const data = this.#seekSet(set).skip(4);
    const count = data.u16();
    if (count > MAX_MASTERS)
      throw new FontDamage(`a value has ${count} masters; the limit is ${MAX_MASTERS}`);
    return data.list(count, () => data.u16()).map((region) => this.#weightOf(region));
  }

  /** What to add to one item. */
  delta(set: number, item: number): number {
    if (set >= this.#data.seek(6).u16()) return 0;
    const weights = this.weights(set);
    const data = this.#seekSet(set);
    const [itemCount, format] = [data.u16(), data.u16()];
    if (item >= itemCount) return 0;
    // In each row, the first deltas take twice the bytes of the others.
    const [wideCount, size] = [format & ~LONG_WORDS, format & LONG_WORDS ? 2 : 1];
    data.skip(2 + 2 * weights.length + item * size * (weights.length + wideCount));
    return weights.reduce((sum, weight, i) => {
      const bytes = i < wideCount ? 2 * size : size;
      return sum + weight * (bytes === 1 ? data.i8() : bytes === 2 ? data.i16() : data.i32());
    }, 0);
  }

  /** What to add to the item that a "delta-set index map" names. Without a map, the index has both numbers. */
  mappedDelta(map: Reader | null, index: number): number {
    if (!map) return this.delta(index >>> 16, index & 0xffff);
    const [format, packing] = [map.u8(), map.u8()];
    const [count, size, itemBits] = [
      map.unsigned(format ? 4 : 2),
      ((packing >> 4) & 3) + 1,
      (packing & 15) + 1,
    ];
    const entry = map.skip(size * Math.min(index, count - 1)).unsigned(size);
    return this.delta(entry >>> itemBits, entry & ((1 << itemBits) - 1));
  }

  #seekSet(set: number): Reader {
    return this.#data.seek(this.#data.seek(8 + 4 * set).u32());
  }

  #weightOf(region: number): number {
    if (!this.#position) return 0;
    let weight = this.#weights.get(region);
    if (weight === undefined) {
      const data = this.#data;
      const axisCount = data.seek(data.seek(2).u32()).u16();
      data.skip(2 + 6 * axisCount * region);
      const axes = this.#position.map(() => data.list(3, () => data.fraction()));
      const [starts, peaks, ends] = [0, 1, 2].map((i) => axes.map((axis) => axis[i]));
      this.#weights.set(region, (weight = weightAt(this.#position, peaks, starts, ends) / ONE));
    }
    return weight;
  }
}
