import { DecompressionBombError, ImageFont, OSError } from "pillow-ts";
import { expect, test } from "vitest";
import { box, buildFont, type Bytes, push } from "./build-font.ts";
import { DEJAVU, drawn, grid } from "./helpers.ts";
import { fontWithStrike, layeredFont, pictureFont } from "./special-fonts.ts";

/** Rounds the top of a bar to the grid. */
const ROUND_TOP = [0x00, ...push(1, 2), 0x2f, 0x2f];
const [HINTED, UNHINTED] = [
  ["##..", "##.."],
  ["++..", "##..", "##.."],
];

function bar(program: Bytes, tables: Record<string, Bytes> = {}): string[] {
  return grid(
    ImageFont.truetype(buildFont([{ contours: [box(0, 0, 512, 600)], program }], tables), 4).getmask("A"),
  );
}

test("a glyph's program moves its points", () => {
  expect([bar([]), bar(ROUND_TOP)]).toEqual([UNHINTED, HINTED]);
});

test.each([
  ["jumps back for ever", [...push(-4), 0x1c]],
  ["recurses for ever", [...push(0), 0x2b]],
  ["fills the stack", [...push(1), ...push(-5), 0x20, 0x1c]],
  ["calls a function 2³⁰ times", [...push(0x7fff, 0x7fff), 0x63, ...push(64 * 64), 0x63, ...push(1), 0x2a]],
  ["divides by zero", [...push(1, 0), 0x62]],
  ["ends inside its data", [0xb7, 1]],
  ["uses an unknown instruction", [0x93]],
])("a glyph whose program %s is drawn unhinted", (_, fault) => {
  const fpgm = [...push(1, 0), 0x2c, ...push(0), 0x2b, 0x2d, 0x2c, 0x2d];
  expect(bar(ROUND_TOP, { fpgm })).toEqual(HINTED);
  expect(bar([...ROUND_TOP, ...fault], { fpgm })).toEqual(UNHINTED);
});

test("a font whose own program fails, or turns hinting off, is drawn unhinted", () => {
  expect(bar(ROUND_TOP, { prep: [0x93] })).toEqual(UNHINTED);
  expect(bar(ROUND_TOP, { prep: [...push(1, 1), 0x8e] })).toEqual(UNHINTED);
});

test("what a program changes is not seen by other glyphs, nor at other sizes", () => {
  const contours = [box(0, 0, 512, 512)];
  // Each raises the top by what it reads, and then writes a pixel there: storage, a control value, a twilight point.
  const raiseBy = (read: Bytes): Bytes => [0x00, ...push(2), 0x17, ...push(1, 2), ...read, 0x38];
  const inTwilight = (code: Bytes): Bytes => [...push(0), 0x15, ...code, ...push(1), 0x15];
  for (const program of [
    [...raiseBy([...push(0), 0x43]), ...push(0, 64), 0x42],
    [...raiseBy([...push(0), 0x45]), ...push(0, 64), 0x44],
    [...raiseBy(inTwilight([...push(0), 0x46])), ...inTwilight([...push(0, 64), 0x48])],
  ]) {
    const file = buildFont(
      [
        { contours, program },
        { contours, program },
      ],
      { "cvt ": [0, 0] },
    );
    expect(grid(ImageFont.truetype(file, 4).getmask("AB"))).toEqual(["##..##..", "##..##.."]);
  }
  const flipped = ImageFont.truetype(buildFont([{ contours, program: [...push(1), 0x80] }]));
  for (const size of [16, 17, 18]) expect(grid(flipped.font_variant({ size }).getmask("A"))[0][0]).toBe(".");
});

test("a glyph that holds itself, or is too large, is refused", () => {
  const endless = ImageFont.truetype(
    buildFont([
      {
        parts: [
          [1, 0, 0],
          [1, 0, 0],
        ],
      },
    ]),
  );
  expect(() => endless.getmask("A")).toThrow(/too many parts/);
  const thin = ImageFont.truetype(buildFont([{ contours: [box(0, 0, 1, 2048)], advance: 1 }]), 20_000);
  expect(() => thin.getmask("A")).toThrow(OSError);
  expect(() => ImageFont.truetype(DEJAVU, 30_000).getmask("M")).toThrow(DecompressionBombError);
});

test("a glyph of many bands has the area that it should", () => {
  const font = ImageFont.truetype(
    buildFont([
      {
        contours: [
          [
            [0, 0],
            [0, 1024],
            [1024, 0],
          ],
        ],
      },
    ]),
    1600,
  );
  const ink = font
    .getmask("A")
    .histogram()
    .reduce((sum, count, value) => sum + (count * value) / 255, 0);
  expect(Math.abs(ink - 1600 ** 2 / 2)).toBeLessThan(10);
});

test("a mask is the caller's to keep", () => {
  const font = ImageFont.truetype(DEJAVU, 12);
  const mask = font.getmask("one");
  const before = grid(mask);
  font.getmask("another");
  expect(grid(mask)).toEqual(before);
});

test("COLR layers have their own colours or that of the text", () => {
  const im = drawn("A", ImageFont.truetype(layeredFont(), 16), { embedded_color: true, fill: "blue" });
  expect([im.getpixel([5, 39]), im.getpixel([10, 34])]).toEqual([
    [0, 0, 255],
    [255, 0, 0],
  ]);
});

test.each(["CBDT", "sbix"] as const)("%s pictures scale to any size", (kind) => {
  for (const size of [7, 16, 33]) {
    const font = ImageFont.truetype(pictureFont(kind), size);
    const im = drawn("A", font, { embedded_color: true });
    expect([im.getbbox(), font.getlength("A")]).toEqual([[4, 40 - size, 4 + size, 40], size]);
    expect(im.getpixel([6, 38])).toEqual([0, 128, 0]);
    expect(drawn("A", font).getpixel([6, 38])).toEqual([210, 210, 210]);
  }
});

test("embedded bitmaps serve only at their own size", () => {
  const mask = (size: number): string[] =>
    grid(ImageFont.truetype(fontWithStrike(), size, { layout_engine: 0 }).getmask("A"));
  expect([mask(16), mask(4)]).toEqual([
    [".#..", "###.", ".#.."],
    ["##..", "##.."],
  ]);
});
