// The numbers in simple headers.

import { show } from "@pillow-ts/core/plugin";
import { type Image, ValueError } from "@pillow-ts/core/public";

/** Integers of `size` bytes each, the lowest byte first. */
export function littleEndian(size: 1 | 2 | 4, ...values: number[]): Uint8Array {
  return new Uint8Array(size * values.length).map((_, i) => values[Math.floor(i / size)] >> (8 * (i % size)));
}

/** Integers of `size` bytes each, the highest byte first. */
export function bigEndian(size: 1 | 2 | 4, ...values: number[]): Uint8Array {
  return littleEndian(size, ...values.reverse()).reverse();
}

/** Refuses to write an image that is empty, or has a side that the header cannot state. */
export function checkSides(im: Image, format: string, longest = 2 ** 31 - 1): void {
  if (im.size.every((side) => side > 0 && side <= longest)) return;
  throw new ValueError(
    `${format} cannot hold an image of size ${show(im.size)}; each side must be from 1 to ${longest} pixels`,
  );
}
