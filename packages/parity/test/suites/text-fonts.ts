import { box, buildFont, type Bytes, type Contour, push, words } from "../../../font/test/build-font.ts";
import * as special from "../../../font/test/special-fonts.ts";
import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

// Fonts that we write, for instructions and tables that the fonts from npm do not use.

/** Pillow takes a file object, and not bytes. */
function asFile({ both }: Parameters<Suite>[0], bytes: Uint8Array): Uint8Array {
  const hex = Buffer.from(bytes).toString("hex");
  return both(bytes, `io.BytesIO(bytes.fromhex("${hex}"))`);
}

const POINTS = 8;

/** FreeType keeps the twilight zone from one run to the next, and we do not, so programs first set all of it. */
const RESET_TWILIGHT = [
  ...[...push(0), 0x16],
  ...Array.from({ length: POINTS }, (_, point) => [...push(point, point & 3), 0x3e]).flat(),
  ...[...push(1), 0x16],
];

/** One instruction with sensible arguments. What a query gives moves a point, so that it shows. */
function instruction(random: Random): Bytes {
  const point = (): number => random.int(0, POINTS - 1);
  const distance = (): number => random.int(-150, 150);
  const flags = (opcode: number, count: number): number => opcode + random.int(0, count - 1);
  const shown = (...query: number[]): Bytes => [
    ...push(point()),
    ...query,
    ...push(-300),
    0x8b,
    ...push(300),
    0x8c,
    0x48,
  ];
  const exception = (): number => random.int(0, 255);
  return random.pick<() => Bytes>([
    () => [flags(0x00, 6)],
    () => [...push(point(), point()), flags(0x06, 2), 0x0e],
    () => [...push(point(), point()), flags(0x86, 2), 0x0e],
    () => [...push(random.int(100, 999), distance()), random.pick([0x0a, 0x0b])],
    () => [...push(point()), flags(0x10, 3)],
    () => [...push(random.pick([0, 1, 1, 1])), flags(0x13, 4)],
    () => [random.pick([0x18, 0x19, 0x3d, 0x7a, 0x7c, 0x7d, 0x4d, 0x4e])],
    () => [...push(exception()), flags(0x76, 2)],
    () => [...push(random.int(0, 120)), random.pick([0x1a, 0x1d, 0x1e, 0x1f])],
    () => [...push(point()), flags(0x2e, 2)],
    () => [...push(point(), random.int(0, 3)), flags(0x3e, 2)],
    () => [...push(point()), flags(0xc0, 32)],
    () => [...push(point(), random.int(-1, 4)), flags(0xe0, 32)],
    () => [...push(point(), distance()), random.pick([0x3a, 0x3b, 0x38, 0x48])],
    () => [...push(point(), point(), 2), 0x17, random.pick([0x32, 0x33, 0x39, 0x3c])],
    () => [...push(random.int(0, 1)), flags(0x34, 4)],
    () => [...push(point(), point()), random.pick([0x27, 0x81, 0x82])],
    () => [...push(point()), random.pick([0x29, 0x80])],
    () => [...push(...random.ints(5, 0, POINTS - 1)), 0x0f],
    () => [...push(exception(), point(), exception(), point(), 2), random.pick([0x5d, 0x71, 0x73])],
    // WCVTF is left to the font's own program: from a glyph, FreeType 2.12 lets it reach later glyphs.
    () => [...push(random.int(0, 3), distance()), 0x44],
    () => [flags(0x30, 2)],
    () => shown(...push(point()), flags(0x46, 2)),
    () => shown(...push(point(), point()), flags(0x49, 2)),
    () => shown(...push(distance(), distance() || 1), flags(0x60, 4), flags(0x64, 5)),
    () => shown(...push(random.int(0, 63)), 0x88),
  ])();
}

export const textHinting: Suite = (scope, random) => {
  const contour = (): Contour =>
    Array.from({ length: POINTS / 2 }, () => [random.int(0, 900), random.int(-200, 900), random.chance(0.3)]);
  const program = (most: number): Bytes =>
    [RESET_TWILIGHT, ...Array.from({ length: random.int(1, most) }, () => instruction(random))].flat();
  const isNative = random.chance(0.4);
  const glyphs = [
    { contours: [contour(), contour()], program: program(10) },
    { contours: [box(100, 0, 300, 700), contour()] },
    { parts: [[2, random.int(-99, 99), random.int(-99, 99)]] as const, program: program(4) },
  ];
  const bytes = buildFont(glyphs, {
    "cvt ": words(...random.ints(4, -300, 700)),
    prep: [
      ...push(isNative ? 4 : 0, 3),
      0x8e,
      ...push(511, random.pick([0, 1, 2, 4, 5])),
      0x8d,
      0x85,
      ...push(3, random.int(-300, 700)),
      0x70,
    ],
  });
  const font = scope.ImageFont.truetype(asFile(scope, bytes), random.int(9, 40), { layout_engine: 0 });
  const im = scope.Image.new(random.pick(["L", "1"]), [120, 120]);
  const text = random.pick(["A", "A", "A", "B", "C"]);
  scope.ImageDraw.Draw(im).text([40, 70], text, 255, font, "ls");
  return [im, font.getlength(text, "1")];
};

export const textTables: Suite = (scope, random) => {
  const kind = random.pick([
    "collection",
    "layeredFont",
    "fontWithStrike",
    "variableFont",
    "kernedFont",
  ] as const);
  const font = scope.ImageFont.truetype(
    asFile(scope, special[kind]()),
    random.pick([16, random.int(8, 60)]),
    {
      index: kind === "collection" ? random.int(0, 1) : 0,
      layout_engine: random.pick([0, 1]),
    },
  );
  if (kind === "variableFont") {
    if (random.chance(0.3)) font.set_variation_by_name(random.pick(["Black", "Regular"]));
    else font.set_variation_by_axes(scope.list([random.int(50, 950)]));
  }
  const im = scope.picture("RGBA", [120, 70]);
  const options = { font, embedded_color: random.chance(), stroke_width: random.maybe(1, 0.2) };
  const draw = scope.ImageDraw.Draw(im);
  draw.text([3, 2], "ABA", { ...options, fill: scope.color("RGBA") });
  return [
    im,
    draw.textbbox([0, 0], "ABA", options),
    font.getlength("ABA"),
    font.getname(),
    font.getmetrics(),
  ];
};
