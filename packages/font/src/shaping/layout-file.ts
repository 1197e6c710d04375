import { viewOf } from "@pillow-ts/core";
import type { Face } from "../sfnt/face.ts";
import { writeFont } from "../sfnt/write.ts";

const ONE = 0x10000;

/**
 * Axes that run from −1 to 1, each tagged with its number. HarfBuzz then takes our position as it is, and the
 * layout varies exactly as the outlines do.
 */
function unitAxes(count: number): Uint8Array {
  const table = new Uint8Array(16 + 20 * count);
  const view = viewOf(table);
  [1, 0, 16, 2, count, 20, 0, 4 + 4 * count].forEach((value, i) => view.setUint16(2 * i, value));
  for (let axis = 0; axis < count; axis++) {
    [axis, -ONE, 0, ONE].forEach((value, i) => view.setInt32(16 + 20 * axis + 4 * i, value));
  }
  return table;
}

/** A font file that has only what shaping reads. */
export function layoutFile({ tables, designSpace }: Face): Uint8Array {
  const kept = ["GDEF", "GPOS", "GSUB", "head", "maxp"].map((tag) => ({ tag, bytes: tables.bytes(tag) }));
  if (designSpace) kept.splice(3, 0, { tag: "fvar", bytes: unitAxes(designSpace.axes.length) });
  return writeFont(kept);
}
