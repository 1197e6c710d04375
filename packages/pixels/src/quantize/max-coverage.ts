// Farthest-point clustering (Gonzalez, 1985), with ties broken so as to give Pillow's palette.

import type { ColorSet } from "./color-set.ts";

/** The number of buckets that Pillow's hash table has grown to once it holds `size` colours. */
function bucketCount(size: number): number {
  let buckets = 11;
  while (3 * buckets < size) {
    buckets = 2 * buckets + 1;
    while (![1, 3, 7, 9, 11, 13].includes(buckets & 15)) buckets++;
  }
  return buckets;
}

/** Of equally remote colours, Pillow takes the first in its hash table. This gives that order. */
function precedence(color: number, buckets: number): number {
  const [red, green, blue] = [color & 255, color & 0xff00, color & 0xff0000];
  const hash = ((red * 463) ^ Math.imul(green, 10069) ^ Math.imul(blue, 64997)) >>> 0;
  return (hash % buckets) * 2 ** 24 + ((red << 16) | green | (blue >> 16));
}

/** Starts with the colour furthest from the mean, and goes on with the one furthest from all so far. */
export function maxCoverage(set: ColorSet, length: number): Int32Array {
  const { kernel, size, addresses } = set;
  const gapsAt = kernel.reserve(4 * (size + 3));
  const gaps = kernel.i32.subarray(gapsAt >> 2, (gapsAt >> 2) + size + 3).fill(0);
  const { colors } = set;
  const buckets = bucketCount(size);

  const furthestAfter = (newest: number): number => {
    const widest = kernel.run.narrowGaps(size, addresses.colors, gapsAt, newest);
    let [furthest, first] = [set.firstColor, Infinity];
    if (widest === 0) return furthest;
    for (let i = -1; (i = kernel.run.findGap(size, gapsAt, widest, i + 1)) < size;) {
      const order = precedence(colors[i], buckets);
      if (order < first) [furthest, first] = [colors[i], order];
    }
    return furthest;
  };

  const palette = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    // The mean is no entry, so distances from it are forgotten.
    if (index < 2) gaps.fill(-1, 0, size);
    palette[index] = furthestAfter(index === 0 ? set.means(1)[0] : palette[index - 1]);
  }
  return palette;
}
