import { Image, ImageEnhance, ImageOps, ImageStat, OSError, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";

const levels = (...values: number[]) => Image.frombytes("L", [values.length, 1], Uint8Array.from(values));

describe("ImageOps", () => {
  test("maps tones", () => {
    const im = levels(0, 127, 128, 255);
    expect(ImageOps.invert(im).getdata()).toEqual([255, 128, 127, 0]);
    expect(ImageOps.solarize(im).getdata()).toEqual([0, 127, 127, 0]);
    expect(ImageOps.solarize(im, 256).getdata()).toEqual([0, 127, 128, 255]);
    expect(ImageOps.posterize(im, { bits: 2 }).getdata()).toEqual([0, 64, 128, 192]);
  });

  test("says what to do about alpha", () => {
    const invert = () => ImageOps.invert(Image.new("RGBA", [1, 1]));
    expect(invert).toThrow(OSError);
    expect(invert).toThrow(/putalpha/);
  });

  test("autocontrast leaves ignored levels out of the range", () => {
    expect(ImageOps.autocontrast(levels(0, 100, 117, 151), { ignore: 0 }).getdata()).toEqual([0, 0, 85, 255]);
  });

  test("colorize runs through three colours, in order", () => {
    const result = ImageOps.colorize(levels(0, 127, 255), "red", "blue", "lime");
    expect(result.getdata()).toEqual([
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ]);
    expect(() => ImageOps.colorize(levels(0), "red", "blue", { blackpoint: 9, whitepoint: 8 })).toThrow(
      ValueError,
    );
  });

  test("sizes in proportion", () => {
    const im = Image.new("L", [40, 20], 9);
    expect(ImageOps.contain(im, [10, 10]).size).toEqual([10, 5]);
    expect(ImageOps.cover(im, [10, 10]).size).toEqual([20, 10]);
    expect(ImageOps.fit(im, [10, 10]).size).toEqual([10, 10]);
    expect(ImageOps.pad(im, [10, 10], { centering: [0, 1] }).getbbox()).toEqual([0, 5, 10, 10]);
  });

  test("expand adds its colour to a copy of the palette", () => {
    const im = Image.new("P", [1, 1], [1, 2, 3]);
    expect(ImageOps.expand(im, [1, 0, 0, 0], "red").convert().getdata()).toEqual([
      [255, 0, 0],
      [1, 2, 3],
    ]);
    expect(im.getpalette()).toEqual([1, 2, 3]);
  });

  test.each([false, true])("exif_transpose turns an opened file once (in place: %s)", (in_place) => {
    const exif = new Image.Exif();
    exif.set(0x0112, 8);
    const im = Image.open(levels(1, 2).toBuffer("PNG", { exif }));
    const upright = ImageOps.exif_transpose(im, { in_place }) ?? im;
    expect([upright.size, upright.getdata()]).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(ImageOps.exif_transpose(upright).size).toEqual([1, 2]);
    expect(im.getexif().has(0x0112)).toBe(!in_place);
  });
});

test.each([
  ["Brightness", [0, 0, 0, 77]],
  ["Color", [124, 124, 124, 77]],
  ["Contrast", [124, 124, 124, 77]],
  ["Sharpness", [200, 100, 50, 77]],
] as const)("ImageEnhance.%s keeps alpha at a factor of 0", (name, expected) => {
  const im = Image.new("RGBA", [3, 3], [200, 100, 50, 77]);
  expect(new ImageEnhance[name](im).enhance(0).getpixel([1, 1])).toEqual(expected);
});

test("ImageStat measures what the mask selects", () => {
  const stat = new ImageStat.Stat(levels(2, 4, 4, 6, 200), levels(1, 1, 1, 1, 0));
  expect([stat.count, stat.mean, stat.median, stat.var, stat.extrema]).toEqual([
    [4],
    [4],
    [4],
    [2],
    [[2, 6]],
  ]);
});
