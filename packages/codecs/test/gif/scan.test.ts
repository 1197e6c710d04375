import { expect, test } from "vitest";
import { Random } from "../../../parity/src/random.ts";
import { differingBox } from "../../src/animation/regions.ts";
import { mapIndices, unequalBox, usedIndices } from "../../src/gif/scan.ts";

/** Runs of any length, which start off the alignment of a word. */
function runs(random: Random, length: number): Uint8Array {
  let index = 0;
  const next = (): number => (random.int(0, 9) === 0 ? (index = 85 * random.int(0, 3)) : index);
  return Uint8Array.from({ length: length + 1 }, next).subarray(1);
}

test("the passes over runs agree with those over single pixels", () => {
  const random = new Random(1);
  const table = new Uint8Array(256).map((_, index) => 255 - index);
  const keys = new Int32Array(256).map((_, index) => index >> 7);
  for (let round = 0; round < 300; round++) {
    const [width, height] = [random.int(1, 23), random.int(1, 4)];
    const [a, b] = [runs(random, width * height), runs(random, (width + 2) * height)];
    expect(usedIndices(a)).toEqual(table.map((_, index) => Number(a.includes(index))));
    expect(
      unequalBox({ indices: a, stride: width, keys }, { indices: b, stride: width + 2, keys }, width, height),
    ).toEqual(
      differingBox(width, height, (y) => (x) => keys[a[y * width + x]] !== keys[b[y * (width + 2) + x]]),
    );
    const mapped = a.map((index) => table[index]);
    mapIndices(a, table);
    expect(a).toEqual(mapped);
  }
});
