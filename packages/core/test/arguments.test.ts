import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { Image, KeyError, ValueError } from "pillow-ts";
import { expect, test } from "vitest";

test("arguments go by position, by name or mixed", () => {
  const images = [
    Image.new("L", [2, 1], 7),
    Image.new("L", [2, 1], { color: 7 }),
    Image.new("L", { size: [2, 1], color: 7 }),
    Image.new("L", [2, 1], undefined, { color: 7 }),
    Image.new("L", [2, 1], 7, undefined),
    Image.new("L", Int32Array.of(2, 1), runInNewContext("({ color: 7 })")),
  ];
  for (const im of images) expect(im.getdata()).toEqual([7, 7]);
});

test("a wrong call is a TypeError that names the argument", () => {
  expect(() => Image.new("L", [1, 1], { colour: 1 })).toThrow(
    /unexpected argument "colour"; it takes size, color/,
  );
  expect(() => Image.new("L", [1, 1], 1, { color: 1 })).toThrow(/"color" both by position and by name/);
  expect(() => Image.new("L", [1, 1], 1, 2)).toThrow(/too many arguments/);
  expect(() => Image.new("L", { color: 1 })).toThrow(/needs "size"/);
  expect(() => Image.new("L", [1.5, 1])).toThrow(TypeError);
});

test("a wrong value has Pillow's class and says what would do", () => {
  expect(() => Image.new("rgb", [1, 1])).toThrow(ValueError);
  expect(() => Image.new("L", [1, 1]).toBuffer("JPG")).toThrow(
    new KeyError('cannot save as "JPG"; did you mean "JPEG"?'),
  );
  expect(() => Image.new("L", [1, 1]).toBuffer()).toThrow(/no file name to tell the format by/);
});

test("an image prints as its mode and size", () => {
  expect(inspect(Image.new("RGB", [3, 2]))).toBe("<Image mode=RGB size=3x2>");
});

test("flat constants and old names work", () => {
  expect([Image.LANCZOS, Image.ANTIALIAS, Image.ROTATE_90]).toEqual([1, 1, 2]);
  const im = Image.fromstring("L", [3, 1], Uint8Array.of(1, 2, 3));
  expect(im.offset(1, 0).tostring()).toEqual(Uint8Array.of(3, 1, 2));
});
