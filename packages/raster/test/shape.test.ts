import { expect, test } from "vitest";
import { assertSamePicture, forSeeds, pictureOf, range } from "../../kernels/test/helpers.ts";
import type { Picture } from "../../parity/src/difference.ts";
import {
  addStroke,
  anyLayer,
  areaLessStroke,
  clippedStroke,
  Contours,
  type CoverageSink,
  fillContours,
  type FillRule,
  fillSimple,
  Layer,
  paintQuadsAsRuns,
  RUN,
} from "../src/index.ts";
import { Sorter } from "../src/shape/sorter.ts";
import { areaInPixel, crossingsAt, type Point, sidesOf } from "./geometry.ts";

const [WIDTH, HEIGHT] = [14, 10];

/** Adds coverage up, so that a pixel that comes twice shows. */
function paint(fill: (sink: CoverageSink) => void): Picture {
  const samples = new Uint16Array(WIDTH * HEIGHT);
  fill({
    paintRuns(runs, start, end) {
      for (let at = start; at < end; at += RUN)
        for (let i = 0; i < runs[at + 2]; i++) samples[runs[at + 1] * WIDTH + runs[at] + i] += runs[at + 3];
    },
    paintQuads(...batch) {
      paintQuadsAsRuns(this, ...batch);
    },
  });
  return { width: WIDTH, height: HEIGHT, samples };
}

function polygonsOf({ coordinates, count, ends }: Contours): Point[][] {
  return range(count).map((contour) => {
    const start = contour === 0 ? 0 : ends[contour - 1];
    return range((ends[contour] - start) / 2).map((i) => [
      coordinates[start + 2 * i],
      coordinates[start + 2 * i + 1],
    ]);
  });
}

/** Measures where the rule holds along some level lines in each row. */
function measure(contours: Contours, rule: FillRule, lines: number): Picture {
  const samples = new Float64Array(WIDTH * HEIGHT);
  const sides = polygonsOf(contours).map(sidesOf);
  for (let line = 0; line < HEIGHT * lines; line++) {
    const crossings = sides
      .flatMap((own, contour) =>
        crossingsAt(own, (line + 0.5) / lines - 0.5).map(({ x, sense }) => [
          x + 0.5,
          -sense * contours.layers[contour],
        ]),
      )
      .sort(([a], [b]) => a - b);
    for (let i = 0, winding = 0; i + 1 < crossings.length; i++) {
      if (!rule((winding = (winding + crossings[i][1]) | 0))) continue;
      const [from, to] = [Math.max(0, crossings[i][0]), Math.min(WIDTH, crossings[i + 1][0])];
      for (let x = Math.floor(from); x < to && from < to; x++)
        samples[Math.floor(line / lines) * WIDTH + x] +=
          (255 * (Math.min(to, x + 1) - Math.max(from, x))) / lines;
    }
  }
  return { width: WIDTH, height: HEIGHT, samples };
}

test("a thin stroke covers the exact area, as a ribbon and by the sweep", () => {
  forSeeds(20, (random, context) => {
    const contours = new Contours().reset(WIDTH, HEIGHT);
    const points = range(4).map((i) => [6 * i + random.float(-3, -1), random.float(2, 7)]);
    const isUpright = random.chance();
    const path = Float64Array.from(points.flatMap((point) => (isUpright ? point.reverse() : point)));
    addStroke(
      contours,
      path,
      false,
      { width: random.float(0.3, 2), cap: "butt", join: "miter" },
      Layer.STROKE,
    );
    const [polygon] = polygonsOf(contours);
    const expected = pictureOf(
      WIDTH,
      HEIGHT,
      (x, y) => 255 * Math.abs(areaInPixel(polygon, x - 0.5, y - 0.5)),
    );
    assertSamePicture(
      paint((sink) => fillSimple(contours, 2, sink)),
      expected,
      `ribbon, ${context}`,
      0.51,
    );
    assertSamePicture(
      paint((sink) => fillContours(contours, anyLayer, sink)),
      expected,
      `sweep, ${context}`,
      0.51,
    );
  });
});

test.each(Object.entries({ anyLayer, clippedStroke, areaLessStroke }))(
  "crossing contours follow %s",
  (_, rule) => {
    forSeeds(12, (random, context) => {
      const contours = new Contours().reset(WIDTH, HEIGHT);
      for (const layer of [Layer.AREA, Layer.STROKE, Layer.SECOND_STROKE]) {
        for (let left = random.int(3, 6); left > 0; left--)
          contours.add(random.float(-4, 18), random.float(-4, 14));
        contours.close(layer);
      }
      assertSamePicture(
        paint((sink) => fillContours(contours, rule, sink)),
        measure(contours, rule, 128),
        context,
        2,
      );
    });
  },
);

test.each([200, 3000])("a chart of %d points has no gap and no excess", (count) => {
  forSeeds(2, (random, context) => {
    const contours = new Contours().reset(WIDTH, HEIGHT);
    // Every vertex is out of view or on the border between two rows, so few lines measure well.
    const points = range(count).flatMap((i) => [1 + (11 * i) / count, random.int(-3, 12) + 0.5]);
    addStroke(
      contours,
      Float64Array.from(points),
      false,
      { width: 0.4, cap: "butt", join: "bevel" },
      Layer.STROKE,
    );
    const actual = paint((sink) => fillContours(contours, anyLayer, sink));
    assertSamePicture(actual, measure(contours, anyLayer, 4), context, 3);
  });
});

test("a tangle inside a stroke shows the holes that it cuts", () => {
  forSeeds(12, (random, context) => {
    const contours = new Contours().reset(WIDTH, HEIGHT);
    for (let depth = random.int(1, 4); depth > 0; depth--) {
      contours.addAll([0, -1, 13, -1, 13, 11, 0, 11]);
      contours.close(Layer.STROKE);
    }
    // Slivers of either winding, some of which end inside the rows, and a long one that joins them into a cluster.
    for (let left = 40; left > 0; left--) {
      const [x, bottom] = [random.float(3, 9), random.chance(0.97) ? 2.5 : random.float(0, 2)];
      const width = random.float(-0.5, 0.5);
      contours.addAll([x, -1, x + width, -1, x + width + 0.2, bottom, x + 0.2, bottom]);
      contours.close(Layer.STROKE);
    }
    contours.addAll([2, 0.6, 11, 1.2, 11, 1.3]);
    contours.close(Layer.STROKE);
    assertSamePicture(
      paint((sink) => fillContours(contours, anyLayer, sink)),
      measure(contours, anyLayer, 64),
      context,
      3,
    );
  });
});

test("the sorter is stable, however its keys are spread", () => {
  forSeeds(40, (random) => {
    const keyOf = random.pick([
      () => random.float(),
      () => random.int(0, 5),
      () => 2 ** -random.int(0, 1070),
    ]);
    const keys = range(random.int(0, 600)).map(keyOf);
    const sorter = new Sorter();
    sorter.reserve(keys.length);
    sorter.keys.set(keys);
    sorter.items.set(range(keys.length));
    sorter.sort(0, keys.length);
    expect([...sorter.items.subarray(0, keys.length)]).toEqual(
      range(keys.length).sort((a, b) => keys[a] - keys[b]),
    );
  });
});
