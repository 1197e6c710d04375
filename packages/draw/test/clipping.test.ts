import { Image, type ImageDraw } from "pillow-ts";
import { expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { largestDifference, smooth } from "./helpers.ts";

const MARGIN = 40;
const SEEDS = 40;

interface Style {
  width: number;
  dash?: number[];
}

/** Whole and half coordinates put corners on the borders of pixels and of the image, and edges on one another. */
function halves(random: Random, count: number): number[] {
  const reach = random.pick([6, 40]);
  return Array.from({ length: count }, () => 4 + random.int(-reach, reach) / 2);
}

const boxOf = ([a, b, c, d]: number[]): number[] => [
  Math.min(a, c),
  Math.min(b, d),
  Math.max(a, c),
  Math.max(b, d),
];

test.each<[string, (draw: ImageDraw.ImageDraw, xy: number[], style: Style) => void]>([
  ["line", (d, xy, style) => d.line(xy, { ...style, joint: "miter", cap: "square" })],
  ["polygon", (d, xy, style) => d.polygon(xy, { ...style, fill: 90, outline: 255 })],
  [
    "rounded_rectangle",
    (d, xy, style) => d.rounded_rectangle(boxOf(xy), 4, { ...style, fill: 90, outline: 255 }),
  ],
  ["ellipse", (d, xy, style) => d.ellipse(boxOf(xy), { ...style, fill: 90, outline: 255 })],
  ["arc", (d, xy, style) => d.arc(boxOf(xy), 90, 20, style)],
  ["chord", (d, xy, style) => d.chord(boxOf(xy), 180, 45, { ...style, fill: 90, outline: 255 })],
  ["pieslice", (d, xy, style) => d.pieslice(boxOf(xy), 0, 270, { ...style, fill: 90, outline: 255 })],
])("the border of the image does not change a smooth %s", (_, act) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const xy = halves(random, 2 * random.int(2, 6));
    const style = { width: random.pick([0.5, 1, 2, 5]), dash: random.maybe([3.3, 2.1], 0.3) };
    const clipped = smooth([12, 10], (d) => act(d, xy, style));
    const moved = xy.map((value) => value + MARGIN);
    const whole = smooth([100, 100], (d) => act(d, moved, style));
    const part = whole.crop([MARGIN, MARGIN, MARGIN + 12, MARGIN + 10]);
    expect(largestDifference(clipped.tobytes(), part.tobytes()), `seed ${seed}`).toBeLessThanOrEqual(5);
  }
});

test("rows and columns give a tangled polygon the same coverage", () => {
  for (let seed = 0; seed < 5 * SEEDS; seed++) {
    const random = new Random(seed);
    const xy = halves(random, 2 * random.int(2, 6));
    const swapped = xy.map((_, i) => xy[i ^ 1]);
    const width = random.pick([1, 2, 3]);
    const [one, other] = [xy, swapped].map((points) =>
      smooth([12, 12], (d) => d.polygon(points, 90, 255, width)),
    );
    const turned = other.transpose(Image.Transpose.TRANSPOSE);
    expect(largestDifference(one.tobytes(), turned.tobytes()), `seed ${seed}`).toBeLessThanOrEqual(5);
  }
});
