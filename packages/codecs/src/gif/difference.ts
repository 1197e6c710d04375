import type { Box } from "@pillow-ts/core/public";
import { equalBytes } from "@pillow-ts/core/plugin";
import { boxSize } from "../animation/regions.ts";
import { colorTable, OPAQUE } from "./colors.ts";
import type { Indexed } from "./indexed.ts";
import { type Keyed, unequalBox, usedIndices } from "./scan.ts";

const keyed = ({ indices, width }: Indexed, keys: Int32Array): Keyed => ({ indices, stride: width, keys });

export function rowOf({ indices, width }: Indexed, y: number): Uint8Array {
  return indices.subarray(y * width, (y + 1) * width);
}

/** What each index of a frame looks like. */
function looks({ palette, transparency }: Indexed): Int32Array {
  const colors = colorTable(palette);
  if (transparency !== undefined) colors[transparency] &= ~OPAQUE;
  return colors;
}

/** Compares a frame with the one before: by index if they share a palette, and otherwise by colour. */
export class Difference {
  readonly #before: Indexed;
  readonly #after: Indexed;
  /** For each index of the earlier frame and of the later, a number that is equal where they look alike. */
  readonly #keys: [before: Int32Array, after: Int32Array];

  constructor(before: Indexed, after: Indexed) {
    this.#before = before;
    this.#after = after;
    const identity = new Int32Array(256).map((_, index) => index);
    const isShared = equalBytes(before.palette, after.palette) && before.transparency === after.transparency;
    this.#keys = isShared ? [identity, identity] : [looks(before), looks(after)];
  }

  /** The smallest box around the changes, or null if there are none. */
  box(): Box | null {
    const [before, after] = [this.#before, this.#after];
    const [keysBefore, keysAfter] = this.#keys;
    const [width, height] = [Math.min(before.width, after.width), Math.min(before.height, after.height)];
    return unequalBox(keyed(before, keysBefore), keyed(after, keysAfter), width, height);
  }

  /** A region of the later frame, in which unchanged pixels are transparent, since runs compress well. */
  patch(box: Box, transparency: number): Indexed {
    const [keysBefore, keysAfter] = this.#keys;
    const patch = cut(this.#after, box);
    for (let y = 0; y < patch.height; y++) {
      const [row, rowBefore] = [rowOf(patch, y), rowOf(this.#before, box[1] + y).subarray(box[0])];
      for (let x = 0; x < row.length; x++)
        if (keysBefore[rowBefore[x]] === keysAfter[row[x]]) row[x] = transparency;
    }
    return { ...patch, transparency };
  }
}

/** A copy of a region. */
export function cut(frame: Indexed, box: Box): Indexed {
  const [width, height] = boxSize(box);
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) indices.set(rowOf(frame, box[1] + y).subarray(box[0], box[2]), y * width);
  return { ...frame, width, height, indices };
}

/** The smallest box around the pixels that are not transparent. */
export function visibleBox(frame: Indexed): Box | null {
  const { width, height, transparency } = frame;
  const shows = new Int32Array(256).fill(1);
  if (transparency !== undefined) shows[transparency] = 0;
  const blank = { indices: new Uint8Array(width), stride: 0, keys: new Int32Array(1) };
  return unequalBox(keyed(frame, shows), blank, width, height);
}

/** An index that no pixel has, other than `reserved`. */
export function spareIndex({ palette, indices }: Indexed, reserved: unknown): number | undefined {
  const isTaken = usedIndices(indices);
  if (typeof reserved === "number") isTaken[reserved] = 1;
  const pastPalette = isTaken.indexOf(0, palette.length / 3);
  const index = pastPalette >= 0 ? pastPalette : isTaken.lastIndexOf(0);
  return index < 0 ? undefined : index;
}
