import { encodeLatin1, viewOf } from "@pillow-ts/core";
import type { Face } from "../sfnt/face.ts";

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
  let size = 12 + 16 * kept.length;
  const ends = kept.map(({ bytes }) => (size += bytes.length));

  const file = new Uint8Array(size);
  const view = viewOf(file);
  view.setUint32(0, ONE);
  view.setUint16(4, kept.length);
  kept.forEach(({ tag, bytes }, i) => {
    const [entry, start] = [12 + 16 * i, ends[i] - bytes.length];
    file.set(encodeLatin1(tag), entry);
    view.setUint32(entry + 8, start);
    view.setUint32(entry + 12, bytes.length);
    file.set(bytes, start);
  });
  return file;
}
