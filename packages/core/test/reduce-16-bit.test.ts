import { Image } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noisy } from "./scratch.ts";

describe.each(["I;16", "I;16L", "I;16B", "I;16N"] as const)("%s", (mode) => {
  const im = noisy(mode, 67, 45);

  test.each([
    [2, 2],
    [1, 3],
    [7, 4],
    [100, 100],
  ])("reduces by %i and %i as mode I does", (x, y) => {
    const wide = Image.new("I", im.size);
    wide.putdata(im.getdata());
    for (const box of [null, [3, 5, 60, 44]] as const) {
      const reduced = im.reduce([x, y], box);
      expect([reduced.mode, reduced.getdata()]).toEqual([mode, wide.reduce([x, y], box).getdata()]);
    }
  });

  test("resizes with a gap, and makes a thumbnail", () => {
    const flat = Image.new(mode, [400, 200], 0xfe01);
    expect(flat.resize([4, 1], { reducing_gap: 2 }).getdata()).toEqual([0xfe01, 0xfe01, 0xfe01, 0xfe01]);
    flat.thumbnail([2, 2]);
    expect([flat.mode, flat.getdata()]).toEqual([mode, [0xfe01, 0xfe01]]);
  });
});
