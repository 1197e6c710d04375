import { readFileSync } from "node:fs";
import {
  BdfFontFile,
  DecompressionBombError,
  Image,
  ImageFont,
  OSError,
  PcfFontFile,
  ValueError,
} from "pillow-ts";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { box, buildFont, push } from "./build-font.ts";
import { aileron, BDF, drawn, grid, pcfFont } from "./helpers.ts";
import * as special from "./special-fonts.ts";

/** Set it higher for a long run. */
const CASES = Number(process.env.FUZZ_CASES ?? 60);
const REFUSALS = [OSError, ValueError, SyntaxError, DecompressionBombError];

const { MAX_IMAGE_PIXELS } = Image;
beforeAll(() => void (Image.MAX_IMAGE_PIXELS = 2_000_000));
afterAll(() => void (Image.MAX_IMAGE_PIXELS = MAX_IMAGE_PIXELS));

function damage(original: Uint8Array, random: Random): Uint8Array {
  const bytes = Uint8Array.from(
    original.subarray(0, random.chance(0.1) ? random.int(0, original.length) : undefined),
  );
  for (let left = random.int(1, 5); left > 0; left--) {
    bytes[random.int(0, bytes.length)] = random.pick([0, 255, 128, random.int(0, 255), random.int(48, 57)]);
  }
  return bytes;
}

function useScalable(bytes: Uint8Array, random: Random): void {
  const font = ImageFont.truetype(bytes, 16, { layout_engine: random.pick([0, 1]) });
  font.getname();
  font.getmask("AB", "1");
  drawn("AB fié", font, { embedded_color: true, stroke_width: 1, stroke_fill: "red" });
  font.set_variation_by_axes([700]);
  font.getmask("AB");
}

const useBitmap = (File: typeof BdfFontFile.BdfFontFile) => (bytes: Uint8Array) =>
  new File(bytes).to_imagefont().getmask("A,");

test.each([
  ["collection", special.collection(), useScalable],
  ["CFF", special.cffFont(), useScalable],
  ["COLR", special.layeredFont(), useScalable],
  ["CBDT", special.pictureFont("CBDT"), useScalable],
  ["sbix", special.pictureFont("sbix"), useScalable],
  ["EBDT", special.fontWithStrike(), useScalable],
  ["variable", special.variableFont(), useScalable],
  ["kerned", special.kernedFont(), useScalable],
  ["WOFF", readFileSync(aileron("woff")), useScalable],
  ["BDF", Buffer.from(BDF), useBitmap(BdfFontFile.BdfFontFile)],
  ["PCF", pcfFont(), useBitmap(PcfFontFile.PcfFontFile)],
])("a damaged %s font gives a result or one of our errors", (_, original, use) => {
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    try {
      use(damage(original, random), random);
    } catch (error) {
      expect(
        REFUSALS.some((kind) => error instanceof kind),
        `seed ${seed}: ${(error as Error).stack}`,
      ).toBe(true);
    }
  }
  expect(grid(ImageFont.truetype(special.kernedFont(), 2).getmask("A"))).toEqual(["#."]);
});

test("a random hinting program gives a glyph, or one that is too large", () => {
  for (let seed = 0; seed < 5 * CASES; seed++) {
    const random = new Random(seed);
    const program = (): number[] => [
      ...push(...random.ints(40, -1, random.pick([8, 8, 300]))),
      ...random.bytes(random.int(0, 12)),
    ];
    const glyph = { contours: [box(0, 0, 500, 700), box(100, 100, 900, 200)], program: program() };
    const font = ImageFont.truetype(
      buildFont([glyph], { "cvt ": [...random.bytes(16)], prep: random.chance(0.2) ? program() : null }),
      12,
    );
    try {
      font.getmask("A", random.pick(["1", "L"]));
    } catch (error) {
      expect(String(error), `seed ${seed}`).toMatch(/limit/);
    }
  }
});

test("the parts of a glyph share one limit on hinting steps", () => {
  const [FDEF, ENDF, LOOPCALL, ROFF, ALONG_Y, SET_COORDINATE] = [0x2c, 0x2d, 0x2a, 0x7a, 0x00, 0x48];
  const fpgm = [...push(0), FDEF, ...new Array<number>(19).fill(ROFF), ENDF];
  // Spends 600,000 steps, and then lifts a corner from 4 pixels to 9.
  const program = [...push(30_000, 0), LOOPCALL, ALONG_Y, ...push(1, 9 * 64), SET_COORDINATE];
  const part = [1, 0, 0] as const;
  const glyphs = [{ contours: [box(0, 0, 512, 512)], program }, { parts: [part] }, { parts: [part, part] }];
  const font = ImageFont.truetype(buildFont(glyphs, { fpgm }), 8);
  expect([font.getmask("B").height, font.getmask("C").height]).toEqual([9, 4]);
});
