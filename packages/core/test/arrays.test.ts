import { Image, ValueError } from "pillow-ts";
import { expect, test } from "vitest";
import { noisy } from "./scratch.ts";

test.each(["L", "LA", "RGB", "RGBA", "I", "I;16"] as const)(
  "mode %s survives toArray and fromarray",
  (mode) => {
    const im = noisy(mode, 5, 3);
    const back = Image.fromarray(im.toArray());
    expect([back.mode, back.size, back.tobytes()]).toEqual([mode, [5, 3], im.tobytes()]);
  },
);

test("types that no mode stores are widened", () => {
  const row = (data) => Image.fromarray({ data, shape: [1, 2] });
  expect(row(Int8Array.of(-5, 5)).getdata()).toEqual([-5, 5]);
  expect(row(Int16Array.of(-500, 5)).getdata()).toEqual([-500, 5]);
  expect(row(Float64Array.of(0.5, -2)).getdata()).toEqual([0.5, -2]);
});

test("big-endian and bilevel images give plain numbers", () => {
  expect([...Image.new("I;16B", [1, 1], 258).toArray().data]).toEqual([258]);
  const bits = Image.fromarray({ data: Uint8Array.of(0, 1), shape: [1, 2] }, "1");
  expect([bits.getdata(), [...bits.toArray().data]]).toEqual([
    [0, 255],
    [0, 1],
  ]);
});

test("strides and offsets express transposes, flips and planar tensors", () => {
  const data = Uint8Array.of(1, 2, 3, 4, 5, 6);
  expect(Image.fromarray({ data, shape: [3, 2], stride: [1, 3] }).getdata()).toEqual([1, 4, 2, 5, 3, 6]);
  expect(Image.fromarray({ data, shape: [2, 3], stride: [-3, 1], offset: 3 }).getdata()).toEqual([
    4, 5, 6, 1, 2, 3,
  ]);
  expect(Image.fromarray({ data, shape: [1, 2, 3], stride: [2, 1, 2] }).getdata()).toEqual([
    [1, 3, 5],
    [2, 4, 6],
  ]);
});

test("an array that cannot be an image says why", () => {
  expect(() => Image.fromarray({ data: new Uint8Array(5), shape: [2, 3] })).toThrow(ValueError);
  expect(() => Image.fromarray({ data: new Float32Array(3), shape: [1, 1, 3] })).toThrow(
    /scale it into a Uint8Array/,
  );
  expect(() => Image.fromarray({ data: new Float32Array(1), shape: [1, 1] }, "L")).toThrow(
    /cannot be mode L/,
  );
});

test("canvas pixels go both ways, as copies", () => {
  const imageData = Image.new("RGB", [2, 1], "teal").toImageData();
  expect(imageData).toMatchObject({
    width: 2,
    height: 1,
    data: Uint8ClampedArray.of(0, 128, 128, 255, 0, 128, 128, 255),
  });
  const im = Image.fromImageData(imageData);
  imageData.data.fill(0);
  expect(im.getpixel([1, 0])).toEqual([0, 128, 128, 255]);
});

test("16-bit images are measured and pasted by value", () => {
  const im = Image.new("I;16", [4, 2]);
  im.paste(0x1200, [2, 1, 3, 2]);
  expect([im.getbbox(), im.getextrema(), im.getcolors()]).toEqual([
    [2, 1, 3, 2],
    [0, 0x1200],
    [
      [7, 0],
      [1, 0x1200],
    ],
  ]);
});

test("noise has the deviation asked for, and spreading moves pixels no further than asked", () => {
  const samples = Image.effect_noise([200, 200], 20).getdata() as number[];
  expect(Math.sqrt(samples.reduce((sum, v) => sum + (v - 127.5) ** 2, 0) / samples.length)).toBeCloseTo(
    20,
    0,
  );
  const moves = (Image.linear_gradient("L").effect_spread(6).getdata() as number[]).map((v, i) =>
    Math.abs(v - (i >> 8)),
  );
  expect(moves.reduce((a, b) => Math.max(a, b))).toBe(3);
});
