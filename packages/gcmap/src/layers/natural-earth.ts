import { loadNaturalEarth } from "../../lazy/dependencies.cjs";
import { GRID, RANK_BITS, RANKS } from "./packing.ts";
import type { Survey } from "./survey.ts";

/** The pixels by which a point must matter to be drawn. */
const TOLERANCE = 0.7;

/** A process often draws one map only, so each pass over the points is one small loop that the engine compiles early. */
function readIntegers(base64: string): Int32Array {
  const bytes = atob(base64);
  const integers = new Int32Array(bytes.length);
  let count = 0;
  for (let at = 0, end = bytes.length; at < end;) {
    let value = bytes.charCodeAt(at++);
    for (let shift = 7; value >> shift !== 0; shift += 7) value ^= (bytes.charCodeAt(at++) ^ 1) << shift;
    integers[count++] = value;
  }
  return integers.slice(0, count);
}

/** Walks the lists of one part. */
class Reader {
  readonly #integers: Int32Array;
  readonly #survey: Survey;
  /** Points of a lower rank are too slight for any part of the map. */
  readonly #leastRank: number;
  #at = 0;
  #east = 0;
  #north = 0;

  constructor(integers: Int32Array, survey: Survey) {
    [this.#integers, this.#survey] = [integers, survey];
    this.#leastRank = RANKS.findIndex((degrees) => Math.fround(degrees) * survey.largestScale > TOLERANCE);
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.#integers[this.#at++]; left > 0; left--) items.push(read());
    return items;
  }

  line(): number[] {
    const integers = this.#integers;
    const leastRank = this.#leastRank;
    const rankMask = RANKS.length - 1;
    const path: number[] = [];
    let at = this.#at + 1;
    let east = this.#east;
    let north = this.#north;
    for (const end = at + 2 * integers[at - 1]; at < end;) {
      const first = integers[at++];
      const second = integers[at++];
      east += (first >> (RANK_BITS + 1)) ^ -((first >> RANK_BITS) & 1);
      north += (second >> 1) ^ -(second & 1);
      if ((first & rankMask) < leastRank) continue;
      const lon = Math.fround(east * GRID);
      const lat = Math.fround(north * GRID);
      if (Math.fround(RANKS[first & rankMask]) * this.#survey.scaleAt(lon, lat) > TOLERANCE)
        path.push(lon, lat);
    }
    this.#at = at;
    this.#east = east;
    this.#north = north;
    return path;
  }
}

const unpacked: { land?: Int32Array; borders?: Int32Array } = {};

/** The rings of each land mass, or the lines of the borders, with only the points that the map can show. */
export function naturalEarth(part: "land" | "borders", survey: Survey): number[][][] {
  const reader = new Reader((unpacked[part] ??= readIntegers(loadNaturalEarth()[part])), survey);
  return reader.list(() => reader.list(() => reader.line()));
}
