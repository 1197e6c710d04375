import { expect, test } from "vitest";
import { assertSamePicture, forSeeds, pictureOf, range } from "../../kernels/test/helpers.ts";
import type { Random } from "../../parity/src/random.ts";
import { fromPolar, HALF_TURN, tangent, toPolar, turnBetween, unitVector } from "../src/glyph/angles.ts";
import { CELL, CellBand } from "../src/glyph/cells.ts";
import {
  CUBIC_CONTROL,
  type GlyphBitmap,
  type GlyphOutline,
  NO_DROPOUT_CONTROL,
  ON_CURVE,
  QUADRATIC_CONTROL,
  rasterizeCoverage,
  rasterizeMonochrome,
  strokeGlyph,
} from "../src/index.ts";
import { areaInPixel, distanceToSides, type Point, windingAt } from "./geometry.ts";

/** A point of a Bézier curve, by de Casteljau's rule. */
function pointAt(curve: Point[], t: number): Point {
  if (curve.length === 1) return curve[0];
  return pointAt(
    curve.slice(1).map(([x, y], i) => [curve[i][0] * (1 - t) + x * t, curve[i][1] * (1 - t) + y * t]),
    t,
  );
}

/** A contour round the origin, of curves of one degree, and the same as a fine polygon in pixels. */
function blob(random: Random, degree: number, roughness: number): [GlyphOutline, Point[]] {
  const count = degree * random.int(4, 6);
  const [radius, phase, sense] = [random.float(200, 400), random.float(0, 7), random.pick([1, -1])];
  const points = range(count).map((i): Point => {
    const [reach, angle] = [
      radius * (1 - random.float(0, roughness)),
      phase + (sense * 2 * Math.PI * i) / count,
    ];
    return [Math.round(reach * Math.cos(angle)), Math.round(reach * Math.sin(angle))];
  });
  const control = degree === 2 ? QUADRATIC_CONTROL : CUBIC_CONTROL;
  const outline = {
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
    kinds: points.map((_, i) => (i % degree === 0 ? ON_CURVE : control)),
    contourEnds: [count - 1],
  };
  const steps = degree === 1 ? 1 : 8;
  const polygon = range((count / degree) * steps).map((i): Point => {
    const start = Math.floor(i / steps) * degree;
    const [x, y] = pointAt(
      range(degree + 1).map((j) => points[(start + j) % count]),
      (i % steps) / steps,
    );
    return [x / 64, y / 64];
  });
  return [outline, polygon];
}

/** `levelAt` takes a pixel's lower left corner, and gives null where any level will do. */
function check(
  bitmap: GlyphBitmap,
  levelAt: (x: number, y: number) => number | null,
  context: string,
  tolerance = 0,
) {
  // A margin shows what a box that is too small has cut off.
  const [left, top, width, height] = [bitmap.left - 1, bitmap.top + 1, bitmap.width + 2, bitmap.height + 2];
  const actualAt = (x: number, y: number) =>
    x > 0 && y > 0 && x < width - 1 && y < height - 1 ? bitmap.data[(y - 1) * bitmap.width + x - 1] : 0;
  const expected = pictureOf(width, height, (x, y) => levelAt(left + x, top - 1 - y) ?? actualAt(x, y));
  assertSamePicture(pictureOf(width, height, actualAt), expected, context, tolerance);
}

test.each([
  [1, 3],
  [2, 24],
  [3, 40],
])("coverage of degree %d is the area in each pixel, to %d levels", (degree, tolerance) => {
  forSeeds(degree === 1 ? 30 : 6, (random, context) => {
    const [outline, polygon] = blob(random, degree, 0.5);
    check(
      rasterizeCoverage(outline),
      (x, y) => 255 * Math.abs(areaInPixel(polygon, x, y)),
      context,
      tolerance,
    );
  });
});

test("a band has the same rows, wherever it starts", () => {
  forSeeds(100, (random, context) => {
    const grid = random.pick([1, CELL / 2, CELL]);
    const corners = range(4).map(() => random.ints(2, 0, (8 * CELL) / grid).map((n) => n * grid));
    const inBandsOf = (rows: number) => {
      const [band, samples] = [new CellBand(8, rows), new Uint8Array(64)];
      for (let bottom = 0; bottom < 8; bottom += rows) {
        band.moveTo(bottom, rows);
        corners.forEach(([x, y], i) => band.addLine(x, y, corners[(i + 1) % 4][0], corners[(i + 1) % 4][1]));
        for (let row = bottom; row < bottom + rows; row++) band.readRow(row, samples, 8 * row);
      }
      return { width: 8, height: 8, samples };
    };
    assertSamePicture(inBandsOf(1), inBandsOf(8), context);
  });
});

test.each([1, 2, 3])("a monochrome pixel of degree %d is on if its centre is inside", (degree) => {
  forSeeds(10, (random, context) => {
    const [outline, polygon] = blob(random, degree, 0.5);
    const bitmap = rasterizeMonochrome(outline, {
      scanTypes: [NO_DROPOUT_CONTROL],
      precise: random.chance(),
    });
    const levelAt = (x: number, y: number) => {
      const centre = [x + 0.5, y + 0.5] as const;
      return distanceToSides(polygon, centre) < 0.15 ? null : 255 * Math.abs(windingAt(polygon, centre));
    };
    check(bitmap, levelAt, context);
  });
});

test("dropout control keeps a stem that passes between the centres", () => {
  const stem = { x: [40, 40, 80, 80], y: [0, 256, 256, 0], kinds: range(4).fill(ON_CURVE), contourEnds: [3] };
  const pixelsFor = (scanType: number) => [
    ...rasterizeMonochrome(stem, { scanTypes: [scanType], precise: true }).data,
  ];
  expect(pixelsFor(NO_DROPOUT_CONTROL)).toEqual([0, 0, 0, 0]);
  expect(pixelsFor(0)).toEqual([255, 255, 255, 255]);
});

test.each([1, 2, 3])("a stroke of degree %d covers what lies within its radius", (degree) => {
  forSeeds(10, (random, context) => {
    const [outline, polygon] = blob(random, degree, degree === 1 ? 0.3 : 0.1);
    const [radius, filled] = [random.pick([64, 96]), random.chance()];
    const levelAt = (x: number, y: number) => {
      const centre = [x + 0.5, y + 0.5] as const;
      const isInside = filled && windingAt(polygon, centre) !== 0;
      const beyond = isInside ? -1 : distanceToSides(polygon, centre) - radius / 64;
      return Math.abs(beyond) < 0.8 ? null : beyond < 0 ? 255 : 0;
    };
    check(rasterizeCoverage(strokeGlyph(outline, radius, filled)), levelAt, context);
  });
});

test("integer trigonometry agrees with Math", () => {
  forSeeds(200, (random) => {
    const [angle, length] = [random.int(-2 * HALF_TURN, 2 * HALF_TURN), random.int(1000, 100000)];
    const radians = (angle / HALF_TURN) * Math.PI;
    const errorOf = ({ x, y }: { x: number; y: number }, radius: number) =>
      Math.hypot(x - radius * Math.cos(radians), y - radius * Math.sin(radians));
    expect(errorOf(fromPolar(length, angle), length)).toBeLessThan(0.9);
    expect(errorOf(unitVector(angle), 65536)).toBeLessThan(0.9);
    expect(Math.abs(tangent(angle >> 3) - 65536 * Math.tan(radians / 8))).toBeLessThan(1);
    const [x, y] = random.ints(2, -length, length);
    const polar = toPolar({ x: 0, y: 0 }, { x, y });
    expect(Math.abs(polar.length - Math.hypot(x, y))).toBeLessThan(0.51);
    expect(
      Math.abs(turnBetween(polar.angle, Math.round((Math.atan2(y, x) / Math.PI) * HALF_TURN))),
    ).toBeLessThan(16);
  });
});
