import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { BdfFontFile, Image, ImageDraw, ImageFont, PcfFontFile } from "pillow-ts";
import { box, buildFont, push } from "../../../font/test/build-font.ts";
import { BDF, pcfFont } from "../../../font/test/helpers.ts";
import type { Random } from "../../../parity/src/random.ts";
import { latin1, mutate, mutateText } from "../mutate.ts";
import { isSyntaxError, type Probe, type Target } from "../target.ts";

function useBitmapFont(font: ImageFont.ImageFont, probe: Probe): void {
  probe(() => font.getbbox("A,"));
  probe(() => {
    const im = Image.new("L", [12, 8]);
    ImageDraw.Draw(im).text([1, 1], "A,\x01A", { font, fill: 255 });
    return im.tobytes();
  });
}

export const bdf: Target = {
  seeds: () => [latin1(BDF)],
  damage: mutateText,
  use: (input, probe) => useBitmapFont(new BdfFontFile.BdfFontFile(input).to_imagefont(), probe),
  allows: isSyntaxError,
};

export const pcf: Target = {
  seeds: () => [pcfFont(65), pcfFont(44)],
  use: (input, probe) => useBitmapFont(new PcfFontFile.PcfFontFile(input).to_imagefont(), probe),
  allows: isSyntaxError,
};

/** A .pil font loads only from a path, with its picture beside it. */
let pilPath = "";
const PIL_GLYPH_BYTES = 20;

export const pil: Target = {
  seeds() {
    pilPath = join(mkdtempSync(join(tmpdir(), "fuzz-pil-")), "font.pil");
    new BdfFontFile.BdfFontFile(latin1(BDF)).save(pilPath);
    return [readFileSync(pilPath)];
  },
  damage(seed, random) {
    if (random.chance(0.3)) return mutate(seed, random);
    const file = Buffer.from(seed);
    const at = file.length - PIL_GLYPH_BYTES * (256 - random.pick([1, 44, 65]));
    mutate(file.subarray(at, at + PIL_GLYPH_BYTES), random).copy(file, at);
    return file;
  },
  use(input, probe) {
    writeFileSync(pilPath, input);
    useBitmapFont(ImageFont.load(pilPath), probe);
  },
  cleanUp: () => rmSync(dirname(pilPath), { recursive: true }),
  allows: isSyntaxError,
};

const [FDEF, ENDF, CALL, LOOPCALL, IF, ELSE, EIF] = [0x2c, 0x2d, 0x2b, 0x2a, 0x58, 0x1b, 0x59];
/** An input is five parts of this length: fpgm, prep, cvt, and the programs of a simple and a composite glyph. */
const PART_BYTES = 96;
/** ROFF, which takes no operand. */
const FILLER = 0x7a;
const DEBUG = 0x4f;
const STRUCTURE = [FDEF, ENDF, IF, ELSE, EIF, DEBUG, 0x89];

/** Instructions of any kind, each after operands that are mostly valid as points, values or functions. */
function instructions(count: number, random: Random): number[] {
  return Array.from({ length: count }, () => {
    const opcode = random.chance(0.8) ? random.int(0, 0x8e) : random.int(0xc0, 0xff);
    const operands = random
      .ints(4, 0, 3)
      .map((value) => (random.chance(0.1) ? random.pick([-1, 64, 0x7fff, -0x8000]) : value));
    return STRUCTURE.includes(opcode) ? [] : [...push(...operands), opcode];
  }).flat();
}

function programs(random: Random): Uint8Array {
  const some = (count: number): number[] => instructions(count, random);
  const parts = [
    [...push(1, 0), FDEF, ...some(2), ENDF, FDEF, ...some(2), ENDF],
    [...some(1), ...push(0), CALL],
    random.bytes(PART_BYTES),
    [...some(3), ...push(1), IF, ...some(1), ELSE, ...some(1), EIF, ...push(3, 1), LOOPCALL, 0x30, 0x31],
    some(4),
  ];
  const input = new Uint8Array(parts.length * PART_BYTES).fill(FILLER);
  parts.forEach((part, i) => input.set(part, i * PART_BYTES));
  return input;
}

export const hinting: Target = {
  seeds: (random) => Array.from({ length: 8 }, () => programs(random)),
  // A few seeds cannot hold every sequence of instructions, so most inputs start afresh.
  damage: (seed, random) =>
    random.chance(0.3) ? programs(random) : mutate(random.chance(0.2) ? seed : programs(random), random),
  use(input, probe, random) {
    const [fpgm, prep, cvt, simple, composite] = [0, 1, 2, 3, 4].map((i) => [
      ...input.subarray(i * PART_BYTES, (i + 1) * PART_BYTES),
    ]);
    const glyphs = [
      {
        contours: [
          box(0, 0, 500, 700),
          [
            [100, 100],
            [500, 900, true],
            [900, 200],
          ] as const,
        ],
        program: simple,
      },
      {
        parts: [
          [1, 0, 0],
          [1, 200, 100],
        ] as const,
        program: composite,
      },
    ];
    const file = buildFont(glyphs, { fpgm, prep, "cvt ": cvt });
    const font = ImageFont.truetype(file, random.int(6, 20), { layout_engine: ImageFont.Layout.BASIC });
    probe(() => font.getmask("AB", random.pick(["1", "L"])).tobytes());
  },
};
