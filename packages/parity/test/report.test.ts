import type { Image } from "pillow-ts";
import { expect, test } from "vitest";
import { comparePictures, compareWithSketch, sketch } from "../src/pictures.ts";
import type { RawPicture } from "../src/program.ts";
import { record, type Suite } from "../src/record.ts";
import { run } from "../src/run.ts";

function picturesOf(suite: Suite): RawPicture[] {
  const pictures: RawPicture[] = [];
  run(record(suite, 0), [], pictures);
  return pictures;
}

const blotted = (...args: Parameters<typeof Image.new>): RawPicture[] =>
  picturesOf((scope) => {
    const im = scope.Image.new(args[0], args[1]);
    if (args[2] != null) im.paste(args[2], [7, 2, 12, 5]);
    return im;
  });

test.each([
  ["RGB", [9, 0, 1], "by up to 9", "[9, 0, 1] and should be [0, 0, 0]"],
  ["1", 1, "by up to 255", "[255] and should be [0]"],
  ["F", -0.5, "by up to 0.5", "[-0.5] and should be [0]"],
  ["I", 70000, "by up to 70000", "[70000] and should be [0]"],
] as const)("a difference in mode %s is counted and located", (mode, color, gap, values) => {
  expect(comparePictures(blotted(mode, [61, 48], color), blotted(mode, [61, 48]))).toEqual([
    `picture 1 of 1: ${mode} 61×48 differs in 15 of 2928 pixels, ${gap}, in the box [7, 2, 12, 5]; ` +
      `the first is (7, 2), which is ${values}`,
  ]);
});

test("a sketch encloses a difference in whole strips", () => {
  const recorded = sketch(blotted("RGB", [60, 48]));
  expect(compareWithSketch(blotted("RGB", [60, 48]), recorded)).toEqual([]);
  expect(compareWithSketch(blotted("RGB", [60, 48], [0, 1, 0]), recorded)).toEqual([
    "picture 1: RGB 60×48 differs in about the box [5, 0, 15, 8]",
  ]);
});
