import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { ImageFont, OSError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { cff2Table, cffTable, postScriptFont } from "./build-cff.ts";
import { box, buildFont } from "./build-font.ts";
import { drawn, grid } from "./helpers.ts";

const { resolve } = createRequire(import.meta.url);

const open = (size: number, ...table: Parameters<typeof cffTable>): ImageFont.FreeTypeFont =>
  ImageFont.truetype(postScriptFont(cffTable(...table)), size);
const bar = (bottom: number, top: number): string => `0 ${bottom} rmoveto 512 ${top - bottom} -512 hlineto`;

/** The bottom of the ink of "A" and its top, in pixels above the baseline, to a tenth. */
function heights(font: ImageFont.FreeTypeFont): number[] {
  const [mask, [, top]] = font.getmask2("A", { anchor: "ls" });
  const column = [...mask.crop([1, 0, 2, mask.height]).tobytes()];
  const end = -top - 1 + column[0] / 255;
  const thickness = column.reduce((sum, value) => sum + value / 255, 0);
  return [end - thickness, end].map((value) => Math.round(value * 10) / 10 + 0);
}

test.each([
  ["OTF/SourceSans3-Regular.otf", null, ["dc11feda", "dc56c49c", "917497fc"]],
  ["WOFF2/OTF/SourceSans3-It.otf.woff2", null, ["55ee5be3", "8f5d4635", "d8f989f9"]],
  ["VF/SourceSans3VF-Upright.otf", 555, ["be6188f0", "5c337e2f", "3cdedfd8"]],
])("%s has Pillow's pixels at one size after another", (file, weight, recorded) => {
  const digests = [9, 16, 48.5].map((size) => {
    const font = ImageFont.truetype(resolve(`source-sans/${file}`), size, { layout_engine: 0 });
    if (weight) font.set_variation_by_axes([weight]);
    return createHash("sha1")
      .update(font.getmask("Hamburgefonstiv Ågé 38&@").tobytes())
      .digest("hex")
      .slice(0, 8);
  });
  expect(digests).toEqual(recorded);
});

describe("hints", () => {
  test("a stem keeps its thickness, and moves the least that puts an edge on the grid", () => {
    expect(heights(open(16, [bar(147, 243)]))).toEqual([2.3, 3.8]);
    expect(heights(open(16, [`147 96 hstem ${bar(147, 243)}`]))).toEqual([2.5, 4]);
    expect(heights(open(16, [`134 96 hstem ${bar(134, 230)}`]))).toEqual([2, 3.5]);
  });

  test("a mask turns stems off", () => {
    const masked = (mask: string): number[] =>
      heights(open(16, [`147 96 hstem hintmask ${mask} ${bar(147, 243)}`]));
    expect([masked("#80"), masked("#00")]).toEqual([
      [2.5, 4],
      [2.3, 3.8],
    ]);
  });

  test("an overshoot is flattened in small text, and gets a whole pixel in large text", () => {
    const top = (height: number, size: number): number =>
      heights(open(size, [`${height} -20 hstem ${bar(0, height)}`], "-10 10 512 10 BlueValues"))[1];
    expect([top(512, 32), top(522, 32), top(512, 48), top(522, 48)]).toEqual([16, 16, 24, 25]);
  });

  test("a zone gives way to that of the family", () => {
    const top = (settings: string): number =>
      heights(open(32, [`520 -20 hstem ${bar(0, 520)}`], settings))[1];
    const own = "-10 10 520 10 BlueValues";
    expect([top(own), top(`${own} -10 10 540 10 FamilyBlues`)]).toEqual([16, 17]);
  });

  test("a glyph with too many stems is drawn unhinted", () => {
    expect(heights(open(16, [`147 96 ${"99 1 ".repeat(96)} hstem ${bar(147, 243)}`]))).toEqual([2.3, 3.8]);
  });
});

describe("charstrings", () => {
  const pixels = (glyphs: string[], subroutines: string[] = []): string[] =>
    grid(open(24, glyphs, "", subroutines).getmask("A"));
  const closed = (path: string): string[] => pixels([`0 300 rmoveto ${path} -300 vlineto endchar`]);

  test.each([
    ["90 80 200 70 60 50 40 hflex", "90 0 80 200 70 0 60 0 50 -200 40 0 rrcurveto"],
    ["90 99 80 200 70 60 50 -80 40 hflex1", "90 99 80 200 70 0 60 0 50 -80 40 -219 rrcurveto"],
    ["90 9 80 200 70 8 60 7 50 -80 40 flex1", "90 9 80 200 70 8 60 7 50 -80 40 -144 50 flex"],
    ["99 90 80 200 70 hhcurveto", "90 99 80 200 70 0 rrcurveto"],
    ["99 90 200 80 70 vvcurveto", "99 90 200 80 0 70 rrcurveto"],
    ["200 90 80 70 99 hvcurveto", "200 0 90 80 99 70 rrcurveto"],
    ["99 99 200 0 90 80 99 70 rlinecurve", "99 99 rlineto 200 0 90 80 99 70 rrcurveto"],
    ["30 20 mul 2 div 100 sub 7 drop dup neg exch add 400 add hlineto", "400 hlineto"],
    ["400 3 put 1 3 get 5 4 ifelse hlineto", "400 hlineto"],
    ["200 100 400 3 1 roll 1 index rlineto", "400 200 100 200 rlineto"],
  ])("%s", (short, long) => {
    expect(closed(short)).toEqual(closed(long));
    expect(closed(short).join("")).toContain("#");
  });

  test("subroutines are called, and a width before the first operator is passed over", () => {
    const called = pixels(
      ["777 0 hmoveto -107 callsubr"],
      ["512 -106 callgsubr endchar", "256 -512 hlineto return"],
    );
    expect(called).toEqual(pixels([bar(0, 256)]));
  });

  test("endchar joins a letter and an accent", () => {
    const joined = pixels(["0 512 66 67 endchar", bar(0, 256), bar(0, 128)]);
    expect(joined).toEqual(pixels([`${bar(0, 256)} ${bar(256, 384)}`]));
  });

  test("CFF2 blends outlines and hints", () => {
    const glyph = "147 96 -13 0 2 blend hstem 0 147 -13 1 blend rmoveto 512 96 -512 hlineto";
    const font = ImageFont.truetype(postScriptFont(cff2Table([glyph], ""), true), 16);
    expect(heights(font)).toEqual([2.5, 4]);
    font.set_variation_by_axes([900]);
    expect(heights(font)).toEqual([2, 3.5]);
  });

  const fanOut = (leaf: string): string[] => [
    ...[1, 2, 3, 4, 5].map((next) => `${next - 107} callsubr `.repeat(20)),
    leaf,
  ];
  test.each([
    ["calls itself", ["-107 callsubr"], /past the limits/],
    ["runs too long", fanOut("return"), /past the limits/],
    ["fills the stack", fanOut("1"), /past the limits/],
    ["has too many points", fanOut("1 hlineto"), /more than 65535 points/],
    ["calls what is not there", ["5 callsubr"], /lacks item 112/],
    ["lacks operands", ["rmoveto"], /cannot be read/],
  ])("a glyph that %s is refused", (_, subroutines, message) => {
    const draw = (): unknown => pixels(["-107 callsubr"], subroutines);
    expect(draw).toThrow(OSError);
    expect(draw).toThrow(message);
  });
});

test("a TrueType font whose only program is seven bytes of prep counts as hinted", () => {
  const maxp = [0, 1, 0, 0, 0, 3, ...new Array<number>(26).fill(0)];
  const prep = [0xb8, 0x01, 0xff, 0x85, 0xb0, 0x04, 0x8d];
  // Hinted fonts that ask for whole sizes get them.
  const file = buildFont([{ contours: [box(0, 0, 1024, 1024)] }, {}], { maxp, prep });
  expect(drawn("A", ImageFont.truetype(file, 16.4)).getbbox()).toEqual([4, 24, 20, 40]);
});
