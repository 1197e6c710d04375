import { BmpImagePlugin, Image, OSError, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { withSetting } from "../../core/test/scratch.ts";

const words = (...values: number[]) => [...new Uint8Array(Int32Array.from(values).buffer)];
const COLORS = words(...Array.from({ length: 16 }, (_, i) => 0x100000 * i + 1));

function bitmap({ size, bits, compression = 0, extra = [], data, headerBytes = 40, offset }) {
  const header = words(
    headerBytes,
    ...size,
    1 | (bits << 16),
    compression,
    0,
    0,
    0,
    bits <= 8 ? Math.min(16, 2 ** bits) : 0,
    0,
  );
  return Image.open(
    Uint8Array.from([66, 77, ...words(0, 0, offset ?? 54 + extra.length), ...header, ...extra, ...data]),
  );
}

describe("BMP", () => {
  test.each([
    ["bottom-up", 2, undefined, [3, 1]],
    ["top-down", -2, undefined, [1, 3]],
    ["with an offset that forgets the palette", 2, 54, [3, 1]],
    ["with no offset", 2, 0, [3, 1]],
  ])("reads rows %s", (_, height, offset, expected) => {
    expect(
      bitmap({ size: [1, height], bits: 8, extra: COLORS, data: [1, 0, 0, 0, 3], offset }).getdata(),
    ).toEqual(expected);
  });

  test("reads two bits a pixel", () => {
    expect(
      bitmap({ size: [4, 1], bits: 2, extra: COLORS.slice(0, 16), data: [0b00011011] }).getdata(),
    ).toEqual([0, 1, 2, 3]);
  });

  test("reads an OS/2 header, whose colours take three bytes", () => {
    const file = [66, 77, ...words(0, 0, 32, 12, 2 | (1 << 16), 1 | (1 << 16)), 1, 2, 3, 4, 5, 6, 0b01000000];
    expect(Image.open(Uint8Array.from(file)).convert("RGB").getdata()).toEqual([
      [3, 2, 1],
      [6, 5, 4],
    ]);
  });

  test("reads any bit fields", () => {
    const extra = words(0xf000, 0x0f00, 0x00f0, 0x000f);
    expect(
      bitmap({
        size: [1, 1],
        bits: 16,
        compression: 3,
        headerBytes: 56,
        extra,
        data: words(0xf813),
      }).getdata(),
    ).toEqual([[255, 136, 17, 51]]);
  });

  test("reads RLE8 with literal runs, blank rows, moves and an early end", () => {
    const data = [0, 3, 1, 2, 3, 0, 9, 4, 0, 0, 0, 0, 0, 2, 2, 0, 1, 5, 0, 1];
    const im = bitmap({ size: [4, -4], bits: 8, compression: 1, extra: COLORS, data });
    expect(im.getdata()).toEqual([1, 2, 3, 4, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0]);
  });

  test("reads odd RLE4 runs as the format defines, whatever the old setting says", () => {
    const read = () =>
      bitmap({
        size: [6, 1],
        bits: 4,
        compression: 2,
        extra: COLORS,
        data: [0, 3, 0x12, 0x30, 3, 0x45, 0, 1],
      }).getdata();
    expect(read()).toEqual([1, 2, 3, 4, 5, 4]);
    withSetting(BmpImagePlugin, "READ_ODD_RLE4_RUNS", false);
    expect(read()).toEqual([1, 2, 3, 4, 5, 4]);
  });

  test("names a compression that it lacks", () => {
    expect(() => bitmap({ size: [1, 1], bits: 0, compression: 5, data: [] })).toThrow(
      new OSError("this BMP has compression 5 (PNG), and only run lengths and bit fields are read"),
    );
  });
});

describe("PPM", () => {
  const read = (text: string) => Image.open(Buffer.from(text, "latin1")).getdata();

  test("reads plain bitmaps without spaces, and comments anywhere", () => {
    expect(read("P1#a\n2 # b\r\n2\n01#c\n10")).toEqual([255, 0, 0, 255]);
  });

  test("does not take a first sample that looks like a space for part of the header", () => {
    expect(read("P5 2 1 255\n\n ")).toEqual([10, 32]);
  });

  test.each(["P2 1 1 9 10", "P2 1 1 9 x", "P5 1 1 0 a", "P5 one 1 9 a", "Pf 1 1 0 aaaa"])(
    "refuses %j",
    (text) => {
      expect(() => read(text)).toThrow(ValueError);
    },
  );
});
