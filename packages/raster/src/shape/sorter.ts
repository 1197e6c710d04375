// A stable distribution sort. Items are dealt into as many buckets as there are items, by where their keys lie between
// the least and the greatest, and crowded buckets are dealt again. So the time grows in step with their number.

import { MAX_KEPT_LENGTH } from "./contours.ts";

const MAX_INSERTED = 24;
const FIRST_CAPACITY = 256;

/** Integers, each with a finite key. The caller writes both arrays. */
export class Sorter {
  keys = new Float64Array(FIRST_CAPACITY);
  items = new Int32Array(FIRST_CAPACITY);
  #dealtKeys = new Float64Array(FIRST_CAPACITY);
  #dealtItems = new Int32Array(FIRST_CAPACITY);
  #buckets = new Int32Array(FIRST_CAPACITY);
  #places = new Int32Array(FIRST_CAPACITY + 1);

  /** Makes room for `count` items, and keeps those that it has, but not their keys. */
  reserve(count: number): void {
    if (count <= this.items.length) return;
    const { items } = this;
    this.#allocate(2 * count);
    this.items.set(items);
  }

  /** Lets go of the memory that an unusual shape needed. */
  trim(): void {
    if (this.items.length > MAX_KEPT_LENGTH) this.#allocate(FIRST_CAPACITY);
  }

  sort(start: number, end: number): void {
    if (end - start > MAX_INSERTED) this.#distribute(start, end);
    const { keys, items } = this;
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      if (keys[i - 1] <= key) continue;
      const item = items[i];
      let place = i;
      for (; place > start && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        items[place] = items[place - 1];
      }
      keys[place] = key;
      items[place] = item;
    }
  }

  /** Leaves each item fewer than `MAX_INSERTED` places from its own. */
  #distribute(start: number, end: number): void {
    const { keys, items } = this;
    let least = keys[start];
    let most = least;
    for (let i = start + 1; i < end; i++) {
      if (keys[i] < least) least = keys[i];
      if (keys[i] > most) most = keys[i];
    }
    if (least === most) return;

    const [buckets, places, dealtKeys, dealtItems] = [
      this.#buckets,
      this.#places,
      this.#dealtKeys,
      this.#dealtItems,
    ];
    const count = end - start;
    places.fill(0, 0, count + 1);
    for (let i = start; i < end; i++) {
      const bucket = (((keys[i] - least) / (most - least)) * (count - 1)) | 0;
      buckets[i] = bucket;
      places[bucket + 1]++;
      dealtKeys[i] = keys[i];
      dealtItems[i] = items[i];
    }
    const crowded: number[] = [];
    places[0] = start;
    for (let bucket = 0; bucket < count; bucket++) {
      const size = places[bucket + 1];
      places[bucket + 1] = places[bucket] + size;
      if (size > MAX_INSERTED) crowded.push(places[bucket], places[bucket + 1]);
    }
    for (let i = start; i < end; i++) {
      const place = places[buckets[i]]++;
      keys[place] = dealtKeys[i];
      items[place] = dealtItems[i];
    }
    for (let i = 0; i < crowded.length; i += 2) this.#distribute(crowded[i], crowded[i + 1]);
  }

  #allocate(capacity: number): void {
    this.keys = new Float64Array(capacity);
    this.items = new Int32Array(capacity);
    this.#dealtKeys = new Float64Array(capacity);
    this.#dealtItems = new Int32Array(capacity);
    this.#buckets = new Int32Array(capacity);
    this.#places = new Int32Array(capacity + 1);
  }
}
