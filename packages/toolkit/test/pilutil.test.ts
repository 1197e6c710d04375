import { pilutil, ValueError } from "pillow-ts";
import { expect, test } from "vitest";
import { noisy, scratchFolder } from "../../core/test/scratch.ts";

const { bytescale, fromimage, imfilter, imread, imresize, imrotate, imsave, toimage } = pilutil;
const ROWS = [
  [91.06794177, 3.39058326, 84.4221549],
  [73.88003259, 80.91433048, 4.88878881],
  [51.53875334, 34.45808177, 27.5873488],
];
const floats = { data: Float64Array.from(ROWS.flat()), shape: [3, 3] };

test("bytescale gives SciPy's values", () => {
  expect(bytescale(floats)).toEqual({
    data: Uint8Array.of(255, 0, 236, 205, 225, 4, 140, 90, 70),
    shape: [3, 3],
  });
  expect([...bytescale(ROWS, { high: 200, low: 100 }).data]).toEqual([
    200, 100, 192, 180, 188, 102, 155, 135, 128,
  ]);
  expect([...bytescale(floats, 0, 255).data]).toEqual([91, 3, 84, 74, 81, 5, 52, 34, 28]);
  expect([...bytescale([5, 5]).data]).toEqual([0, 0]);
  expect([...bytescale({ data: Uint8Array.of(3, 4), shape: [2] }).data]).toEqual([3, 4]);
  for (const bad of [{ high: 256 }, { low: -1 }, { high: 1, low: 2 }, { cmin: 2, cmax: 1 }]) {
    expect(() => bytescale(floats, bad)).toThrow(ValueError);
  }
});

test("toimage finds the channels on any axis", () => {
  const data = Uint8Array.from({ length: 6 }, (_, i) => i);
  expect(toimage({ data, shape: [3, 1, 2] }).getdata()).toEqual([
    [0, 2, 4],
    [1, 3, 5],
  ]);
  expect(toimage({ data, shape: [1, 2, 3] }).getdata()).toEqual([
    [0, 1, 2],
    [3, 4, 5],
  ]);
  expect(() => toimage({ data, shape: [6] })).toThrow(ValueError);
});

test("toimage honours the mode and a palette", () => {
  expect(toimage([[0.5, 2]], { mode: "F" }).getdata()).toEqual([0.5, 2]);
  expect(toimage([[0, 2]], { mode: "I", high: 1000 }).getdata()).toEqual([0, 1000]);
  expect(toimage([[0, 2]], { mode: "1", high: 1 }).getdata()).toEqual([0, 255]);
  const indexed = toimage(
    { data: Uint8Array.of(1), shape: [1, 1] },
    {
      pal: [
        [0, 0, 0],
        [7, 8, 9],
      ],
    },
  );
  expect(fromimage(indexed)).toEqual({ data: Uint8Array.of(7, 8, 9), shape: [1, 1, 3] });
});

test("imsave and imread keep a picture three rows high", () => {
  const [path, array] = [scratchFolder()("a.png"), fromimage(noisy("RGB", 5, 3))];
  imsave(path, array);
  expect(imread(path)).toEqual(array);
  expect(imread(path, { flatten: true })).toMatchObject({ data: expect.any(Float32Array), shape: [3, 5] });
});

test("imresize tells a percentage, a fraction and a shape apart", () => {
  const array = fromimage(noisy("L", 40, 20));
  expect([50, 0.25, 200, [7, 9]].map((size) => imresize(array, size).shape)).toEqual([
    [10, 20],
    [5, 10],
    [40, 80],
    [7, 9],
  ]);
  expect(() => imresize(array, 2)).toThrow(/200 doubles/);
});

test("imrotate and imfilter apply the named operation", () => {
  expect([
    ...imrotate(
      [
        [0, 1],
        [2, 3],
      ],
      90,
    ).data,
  ]).toEqual([85, 255, 0, 170]);
  expect([
    ...imfilter(
      [
        [0, 0, 0],
        [0, 1, 0],
        [0, 0, 0],
      ],
      "smooth",
    ).data,
  ]).toEqual([0, 0, 0, 0, 98, 0, 0, 0, 0]);
  expect(() => imfilter(floats, "constructor")).toThrow(ValueError);
});
