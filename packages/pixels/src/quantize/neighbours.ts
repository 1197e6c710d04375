// The nearest palette entry, by Orchard's method (1991): the search starts from a good guess, and the triangle
// inequality ends it at the first neighbour that is twice as far from the guess as the colour is.

import type { ColorSet } from "./color-set.ts";

function distance(a: number, b: number): number {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = (a >> 16) - (b >> 16);
  return red * red + green * green + blue * blue;
}

/**
 * Pillow's pass over a list whose distances have changed. It is not a full sort: an item that is out of
 * order moves in front of the falling run before it. Searches then end early, and the results show it.
 */
function sortRoughly(list: Uint32Array): void {
  for (let i = 1; i < list.length; i++) {
    let to = i;
    while (to > 0 && list[to - 1] >> 8 > list[to] >> 8) to--;
    const item = list[i];
    for (let from = i; from > to; from--) list[from] = list[from - 1];
    list[to] = item;
  }
}

/** For each palette entry, the others by rising distance: the search for a nearer entry reads only a few. */
export class Neighbours {
  readonly #set: ColorSet;
  /** Items from one list to the next. Each list ends with a mark, and is read in whole vectors. */
  readonly #stride: number;
  readonly #palette: number;
  readonly #spacings: number;
  readonly #colors: number;

  constructor(set: ColorSet, length: number) {
    this.#set = set;
    this.#stride = (length + 4) & ~3;
    this.#palette = set.kernel.reserve(4 * length);
    this.#spacings = set.kernel.reserve(4 * length * this.#stride);
    this.#colors = set.kernel.reserve(4 * length * this.#stride);
  }

  /** Moves the colours to their nearest entries, and returns how many pixels moved. */
  assign(palette: Int32Array, { keepOrder = false } = {}): number {
    const { kernel, size, addresses } = this.#set;
    const { i32 } = kernel;
    i32.set(palette, this.#palette >> 2);
    palette.forEach((entry, index) => {
      const start = index * this.#stride;
      const list = new Uint32Array(i32.buffer, this.#spacings + 4 * start, palette.length);
      for (let i = 0; i < list.length; i++) {
        const other = keepOrder ? list[i] & 255 : i;
        list[i] = (distance(entry, palette[other]) << 8) | other;
      }
      if (keepOrder) sortRoughly(list);
      else list.sort();
      i32[(this.#spacings >> 2) + start + list.length] = -1;
      for (let i = 0; i < list.length; i++) i32[(this.#colors >> 2) + start + i] = palette[list[i] & 255];
    });
    const { colors, counts, indices } = addresses;
    const tables = [this.#palette, this.#spacings, this.#colors, 4 * this.#stride] as const;
    return kernel.run.moveToNearest(size, colors, counts, indices, ...tables);
  }
}
