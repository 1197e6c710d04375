import { test } from "vitest";
import { assertSamePicture, forSeeds, range } from "../../kernels/test/helpers.ts";
import type { Random } from "../../parity/src/random.ts";
import { fillSides, RUN } from "../src/index.ts";
import { type Point, sidesOf } from "./geometry.ts";

const { abs, ceil, floor, fround, max, min, sign } = Math;
const [WIDTH, HEIGHT] = [24, 16];

const nearest = (x: number) => sign(x) * floor(abs(x) + 0.5);

/** The spans and the ledges of a row, straight from the rule in the kernel's crossings.ts. */
function rowOf(corners: Point[], y: number): { spans: number[][]; ledges: number[][] } {
  const isLast = y === max(0, ...corners.map((corner) => corner[1]));
  const sides = sidesOf(corners)
    .map(([[x0, y0], [x1, y1]]) => ({
      top: min(y0, y1),
      bottom: max(y0, y1),
      ends: [min(x0, x1), max(x0, x1)],
      xAt: (row: number) => fround(fround((row - y0) * fround((x1 - x0) / (y1 - y0))) + x0),
    }))
    .filter(({ top, bottom }) => top <= y && y <= bottom);
  const crossing = sides.filter(({ top, bottom }) => top < bottom);
  const tips = crossing.filter(({ top, ends }) => (isLast || top === y) && ends[0] < ends[1]);
  const xs = crossing.flatMap((side) => {
    const x = side.xAt(y);
    if (side.bottom === y && !isLast) return [x, x];
    const first = tips.find((tip) => nearest(tip.xAt(y)) === nearest(x));
    if (!first || first === side || !tips.includes(side)) return x;
    const adjoining = [side, first].map(({ xAt }) => xAt(isLast ? y - 1 : y + 1));
    if (adjoining.every((other) => x > fround(other + 1))) return nearest(max(...adjoining)) + 1;
    return adjoining.every((other) => x < fround(other - 1)) ? nearest(min(...adjoining)) - 1 : x;
  });
  xs.sort((a, b) => a - b);
  const lastPixel = (x: number) => (x < -0.5 ? -1 : max(0, ceil(fround(x - 0.5))));
  return {
    spans: range(xs.length >> 1).map((i) => [floor(fround(xs[2 * i] + 0.5)), lastPixel(xs[2 * i + 1])]),
    ledges: sides.filter(({ top, bottom }) => top === bottom).map(({ ends }) => ends),
  };
}

/** How often each pixel is painted. */
function paint(corners: Point[], blends: boolean): Uint8Array {
  const counts = new Uint8Array(WIDTH * HEIGHT);
  const paintSpans = (runs: Int32Array, start: number, end: number) => {
    for (let at = start; at < end; at += RUN)
      for (let i = 0; i < runs[at + 2]; i++) counts[runs[at + 1] * WIDTH + runs[at] + i]++;
  };
  fillSides(sidesOf(corners).flat(2), { width: WIDTH, height: HEIGHT, blends, paintSpans });
  return counts;
}

function scribble(random: Random): Point[] {
  const reach = random.pick([4, 14, 60]);
  const count = random.chance(0.1) ? 150 : random.int(2, 9);
  return range(count).map(() => [12 + random.int(-reach, reach), 8 + (random.int(-reach, reach) >> 1)]);
}

const picture = (samples: ArrayLike<number>) => ({ width: WIDTH, height: HEIGHT, samples });
const covers = (spans: number[][], x: number) => spans.some(([first, last]) => first <= x && x <= last);

test("hiding ink paints every span and every ledge", () => {
  forSeeds(250, (random, context) => {
    const corners = scribble(random);
    const expected = range(HEIGHT).flatMap((y) => {
      const { spans, ledges } = rowOf(corners, y);
      return range(WIDTH).map((x) => Number(covers(spans, x) || covers(ledges, x)));
    });
    assertSamePicture(picture(paint(corners, false).map(sign)), picture(expected), context);
  });
});

test("blending ink paints every span once, and no ledge twice", () => {
  forSeeds(250, (random, context) => {
    const corners = scribble(random);
    const actual = paint(corners, true);
    const expected = range(HEIGHT).flatMap((y) => {
      const { spans, ledges } = rowOf(corners, y);
      return range(WIDTH).map((x) =>
        covers(spans, x) ? 1 : covers(ledges, x) ? sign(actual[y * WIDTH + x]) : 0,
      );
    });
    assertSamePicture(picture(actual), picture(expected), context);
  });
});
