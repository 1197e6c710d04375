// AVIF turns a picture anticlockwise ("irot") and then mirrors it ("imir"). Pillow reports both as EXIF's orientation.

import { findBox } from "../isobmff/boxes.ts";
import type { Item } from "../isobmff/items.ts";
import { box } from "../isobmff/write-boxes.ts";

/** By the mirror (none, top to bottom, left to right), and then by the number of quarter turns. */
const ORIENTATIONS = [1, 8, 3, 6, 4, 5, 2, 7, 2, 7, 4, 5];

export function orientationOf({ properties }: Item): number {
  const turns = (findBox(properties, "irot")?.uint(1) ?? 0) & 3;
  const imir = findBox(properties, "imir");
  return ORIENTATIONS[(imir ? 4 + 4 * (imir.uint(1) & 1) : 0) + turns];
}

export function orientationProperties(orientation: number): Uint8Array[] {
  const index = Math.max(0, ORIENTATIONS.indexOf(orientation));
  const [mirror, turns] = [index >> 2, index & 3];
  return [...(turns ? [box("irot", [[turns]])] : []), ...(mirror ? [box("imir", [[mirror - 1]])] : [])];
}
