import { ImageFont } from "pillow-ts";
import { bareFont, gsubTable, substitutions } from "../../../font/test/build-bare.ts";
import { cff2Table, cffTable, postScriptFont } from "../../../font/test/build-cff.ts";
import * as paint from "../../../font/test/build-colr.ts";
import { box, type Contour, type TestGlyph, words } from "../../../font/test/build-font.ts";
import type { Target } from "../target.ts";

const ZONES = "-10 10 500 12 BlueValues -200 10 OtherBlues -10 10 505 12 FamilyBlues";
const HINTED =
  "0 80 170 60 202 -20 hstem 50 80 cntrmask #e0 hintmask #b0 50 0 rmoveto 400 80 -300 hlineto hintmask #60 " +
  "90 80 200 70 9 hvcurveto -107 callsubr endchar";
const CURVED =
  "0 hmoveto 9 8 200 7 6 5 4 hflex 9 9 8 99 7 8 6 7 5 -80 40 flex1 2 3 4 3 1 roll mul div hlineto";
const BLENDED = "0 80 5 9 2 blend hstem 0 0 rmoveto 400 99 1 blend 80 -300 hlineto";

/** The input is the table alone, so that damage is not spent on the rest of the font. */
export const cff: Target = {
  seeds: () =>
    [
      cffTable([HINTED, CURVED, "9 99 65 66 endchar"], ZONES, ["99 -106 callgsubr", "9 rlineto return"]),
      cffTable([HINTED, HINTED, CURVED], "1 LanguageGroup", ["return"]),
      cff2Table([BLENDED, CURVED, BLENDED], "-10 10 2 -2 2 #17 BlueValues"),
    ].map((table) => Uint8Array.from(table)),
  use(input, probe, random) {
    const isVersion2 = input[0] === 2;
    const file = postScriptFont([...input], isVersion2);
    const font = ImageFont.truetype(file, random.int(6, 48), { layout_engine: ImageFont.Layout.BASIC });
    if (isVersion2) font.set_variation_by_axes([700]);
    for (const letter of "ABC") probe(() => font.getmask(letter, random.pick(["1", "L"])).tobytes());
  },
};

const { shape, solid, wrap, redToBlue, ONE } = paint;
const LAYERS = [
  shape(paint.LEFT, wrap(4, [0, 0, 500, 0, 0, 500], redToBlue(1))),
  wrap(26, [ONE / 8, 500, 500], shape(paint.LOWER, wrap(6, [0, 0, 9, 300, 300, 600], redToBlue(2)))),
  wrap(15, [9, 9, 0, 0], shape(paint.SQUARE, wrap(8, [500, 500, -ONE, ONE], redToBlue()))),
  paint.composite(24, shape(paint.LEFT, solid(paint.TEXT)), wrap(28, [ONE / 8, 0], [11, ...words(2)])),
];

export const colr: Target = {
  seeds: () =>
    [
      paint.colrTable([paint.layers(0, 4), LAYERS[0]], {
        layers: LAYERS,
        clip: [0, 0, 900, 900],
        deltas: [99, 9],
      }),
      paint.colrTable([LAYERS[3], LAYERS[1]]),
      words(0, 1, 0, 14, 0, 20, 2, 1, 0, 2, paint.SQUARE, paint.RED, paint.LEFT, paint.TEXT),
    ].map((table) => Uint8Array.from(table)),
  use(input, probe, random) {
    const file = paint.colorFont({ COLR: [...input] });
    const font = ImageFont.truetype(file, random.int(6, 20), { layout_engine: ImageFont.Layout.BASIC });
    font.set_variation_by_axes([700]);
    probe(() => font.getmask("AB", random.pick(["RGBA", "L"])).tobytes());
  },
};

/** Letters that give the zones and stems, and some with accents. */
const HINTED_LETTERS = "oxHiñệ";
const POINT_BYTES = 3;
const POINTS_PER_LETTER = 24;

/** A point is a step in x, one in y, and flags. Most steps follow an axis, so that there are stems to find. */
function letterFrom(bytes: Uint8Array, unit: number): TestGlyph {
  const contours: Contour[number][][] = [[]];
  const steps = Int8Array.from(bytes);
  let [x, y] = [0, 0];
  for (let at = 0; at + POINT_BYTES <= steps.length; at += POINT_BYTES) {
    const flags = steps[at + 2];
    if (flags & 1) x += unit * steps[at];
    if (!(flags & 1) || (flags & 6) === 0) y += unit * steps[at + 1];
    if ((flags & 0x38) === 0 && at > 0) contours.push([]);
    contours[contours.length - 1].push([x, y, (flags & 0xc0) === 0]);
  }
  return { contours };
}

export const autohint: Target = {
  seeds: (random) =>
    Array.from({ length: 8 }, () => random.bytes(HINTED_LETTERS.length * POINTS_PER_LETTER * POINT_BYTES)),
  use(input, probe, random) {
    const [length, unit] = [POINTS_PER_LETTER * POINT_BYTES, random.pick([1, 3, 8])];
    const letters = Array.from(
      HINTED_LETTERS,
      (letter, i) => [letter, letterFrom(input.subarray(i * length, (i + 1) * length), unit)] as const,
    );
    const file = bareFont(Object.fromEntries(letters));
    const font = ImageFont.truetype(file, random.int(1, 40), { layout_engine: ImageFont.Layout.BASIC });
    probe(() => font.getmask(HINTED_LETTERS, random.pick(["1", "L"])).tobytes());
  },
};

/** Hinting reads this table to learn which letter a glyph stands for. */
export const gsub: Target = {
  seeds: () => [Uint8Array.from(gsubTable(...Object.values(substitutions(1, 2))))],
  use(input, probe) {
    const glyph = { contours: [box(90, 0, 200, 500)] };
    const file = bareFont({ x: glyph, "\ue000": glyph }, { GSUB: [...input] });
    const font = ImageFont.truetype(file, 12, { layout_engine: ImageFont.Layout.BASIC });
    probe(() => font.getmask("x\ue000").tobytes());
  },
};
