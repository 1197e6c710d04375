import { Image, IndexError, type Mode, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";

function row(mode: Mode, values: (number | number[])[]): Image {
  const im = Image.new(mode, [values.length, 1]);
  im.putdata(values);
  return im;
}

function noise(mode: Mode, width: number, height: number): Image {
  const bytes = new Uint8Array(width * height * Image.getmodebands(mode));
  return Image.frombytes(
    mode,
    [width, height],
    bytes.map((_, i) => (Math.sin(i + 1) * 1e7) & 255),
  );
}

/** Floyd–Steinberg a pixel at a time, with Pillow's rounding. */
function ditherSlowly(im: Image): number[] {
  const { width } = im;
  const owed = new Int32Array(width * (im.height + 2));
  return Array.from(im.tobytes(), (sample, i) => {
    const level = Math.min(255, Math.max(0, sample + Math.trunc(owed[i] / 16)));
    const output = level > 128 ? 255 : 0;
    const [error, x] = [level - output, i % width];
    if (x > 0) owed[i + width - 1] += 3 * error;
    owed[i + width] += 5 * error;
    if (x < width - 1) {
      owed[i + 1] += 7 * error;
      owed[i + width + 1] += error;
    }
    return output;
  });
}

describe("convert", () => {
  test.each<[Mode, number | number[], Mode, number | number[]]>([
    ["RGB", [200, 100, 50], "L", 124],
    ["RGB", [200, 100, 50], "YCbCr", [124, 86, 182]],
    ["RGB", [200, 100, 50], "HSV", [14, 191, 200]],
    ["RGB", [200, 100, 50], "CMYK", [55, 155, 205, 0]],
    ["RGB", [255, 0, 0], "LAB", [138, 209, 198]],
    ["LAB", [138, 209, 198], "RGB", [251, 5, 4]],
    ["CMYK", [10, 100, 200, 50], "L", 137],
    ["F", 254.9, "L", 254],
    ["F", NaN, "L", 0],
    ["I", 70000, "I;16B", 65535],
    ["I;16", 300, "RGB", [255, 255, 255]],
  ])("%s %j is %s %j", (from, value, to, expected) => {
    expect(row(from, [value]).convert(to).getpixel([0, 0])).toEqual(expected);
  });

  test("scales by alpha exactly, for every level and alpha", () => {
    const pairs = Array.from({ length: 65536 }, (_, i) => [i & 255, i >> 8]);
    const firstBand = (from: Mode, to: Mode) => row(from, pairs).convert(to).getchannel(0).tobytes();
    const multiplied = Uint8Array.from(pairs, ([level, alpha]) => Math.round((level * alpha) / 255));
    const divided = Uint8Array.from(pairs, ([level, alpha]) => Math.min(255, (255 * level) / (alpha || 255)));
    expect(Buffer.compare(firstBand("LA", "La"), multiplied)).toBe(0);
    expect(Buffer.compare(firstBand("La", "LA"), divided)).toBe(0);
  });

  test.each([
    [1, 20],
    [2, 9],
    [15, 17],
    [40, 8],
    [33000, 2],
  ])("dithers %i × %i as a plain loop does", (width, height) => {
    const im = noise("L", width, height);
    expect(Array.from(im.convert("1").convert("L").tobytes())).toEqual(ditherSlowly(im));
  });

  test("gives the same result whatever was converted before", () => {
    const small = noise("RGB", 7, 5);
    const results = () => (["1", "P", "RGBa"] as const).map((mode) => small.convert(mode).tobytes());
    const before = results();
    for (const mode of ["1", "P", "HSV"] as const) noise("RGB", 90, 33).convert(mode);
    expect(results()).toEqual(before);
  });

  test("reads a buffer that lies bottom up", () => {
    const im = Image.frombuffer("L", [2, 2], Uint8Array.of(1, 2, 3, 4), "raw", "L", 0, -1);
    expect(im.convert("I").getdata()).toEqual([3, 4, 1, 2]);
  });

  test("turns a transparent colour into alpha", () => {
    const im = row("RGB", [
      [1, 2, 3],
      [1, 2, 4],
    ]);
    im.info.transparency = [1, 2, 3];
    const result = im.convert("RGBA");
    expect(result.getdata()).toEqual([
      [1, 2, 3, 0],
      [1, 2, 4, 255],
    ]);
    expect(result.info).toEqual({});
  });

  test("applies a palette's alphas without changing the palette", () => {
    const im = row("P", [0, 1]);
    im.putpalette([10, 20, 30, 40, 50, 60]);
    im.info.transparency = Uint8Array.of(128);
    expect(im.convert().getdata()).toEqual([
      [10, 20, 30, 128],
      [40, 50, 60, 255],
    ]);
    expect(im.palette?.mode).toBe("RGB");
  });

  test("says how to get round a pair that does not convert", () => {
    expect(() => row("P", [0]).convert("RGBa")).toThrow(/from mode P to RGBa.*convert to RGBA first/);
    expect(() => row("L", [0]).convert("grey" as Mode)).toThrow(ValueError);
    expect(() => row("RGB", [0]).convert("RGB", [1, 0, 0, 0])).toThrow(/12 numbers/);
  });
});

describe("quantize", () => {
  test.each([0, 1, 2] as const)("method %i keeps a few distinct colours exactly", (method) => {
    const im = row("RGB", [
      [250, 0, 0],
      [0, 200, 0],
      [250, 0, 0],
      [9, 9, 99],
    ]);
    expect(im.quantize(8, method).convert("RGB").getdata()).toEqual(im.getdata());
  });

  test("gives each pixel its nearest entry, also past 65,536 colours", () => {
    const im = noise("RGB", 300, 250);
    const result = im.quantize(12);
    const [colors, indices, palette] = [im.tobytes(), result.tobytes(), result.getpalette() ?? []];
    const distance = (pixel: number, entry: number) =>
      [0, 1, 2].reduce((sum, band) => sum + (colors[3 * pixel + band] - palette[3 * entry + band]) ** 2, 0);
    const entries = Array.from({ length: 12 }, (_, entry) => entry);
    expect(im.getcolors(65536)).toBeNull();
    expect(
      indices.findIndex((index, i) => entries.some((other) => distance(i, other) < distance(i, index))),
    ).toBe(-1);
  });

  test("spends one entry on all clear pixels", () => {
    const im = row("RGBA", [
      [255, 0, 0, 0],
      [0, 255, 0, 0],
      [0, 0, 255, 255],
    ]);
    expect(im.quantize(2).convert().getdata()).toEqual([
      [255, 0, 0, 0],
      [255, 0, 0, 0],
      [0, 0, 255, 255],
    ]);
  });

  test("refuses what it cannot do", () => {
    const im = noise("RGB", 4, 4);
    expect(() => im.quantize(257)).toThrow(ValueError);
    expect(() => im.quantize({ method: Image.Quantize.LIBIMAGEQUANT })).toThrow(/not available/);
    expect(() => im.convert("RGBA").quantize({ method: Image.Quantize.MEDIANCUT })).toThrow(/FASTOCTREE/);
  });
});

test("remap_palette moves indices, colours and transparency together", () => {
  const im = row("P", [0, 1, 2]);
  im.putpalette([1, 1, 1, 2, 2, 2, 3, 3, 3]);
  im.info.transparency = 0;
  const result = im.remap_palette([2, 0, 1]);
  expect(result.getdata()).toEqual([1, 2, 0]);
  expect(result.convert("RGBA").getdata()).toEqual(im.convert("RGBA").getdata());
  expect(() => im.remap_palette([256])).toThrow(IndexError);
});
