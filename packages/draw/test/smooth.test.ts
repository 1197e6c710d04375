import { Image, ImageDraw, type Mode } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { area, grid, largestDifference, sketch, smooth } from "./helpers.ts";

const { PI } = Math;
type Act = (draw: ImageDraw.ImageDraw) => void;

describe("areas", () => {
  const circle = [10.3, 9.6, 89.3, 88.6];
  const corner = [10.2, 20.4, 70.2, 20.4, 70.2, 60.4];
  const arch = ImageDraw.Outline();
  arch.curve(0, 80, 60, 80, 60, 0);
  arch.transform([1, 0, 10.5, 0, 1, 5.25]);

  test.each<[string, number, Act]>([
    ["a slanted line", 50 * 2.5, (d) => d.line([10.2, 10.7, 50.2, 40.7], { width: 2.5 })],
    ["a hairline", 50 * 0.3, (d) => d.line([10.2, 10.7, 40.2, 50.7], { width: 0.3 })],
    ["square caps", 58 * 8, (d) => d.line([20, 20, 60, 50], { width: 8, cap: "square" })],
    ["round caps", 50 * 8 + 16 * PI, (d) => d.line([20, 20, 60, 50], { width: 8, cap: "round" })],
    ["a dot", 100 * PI, (d) => d.line([50, 50, 50, 50], { width: 20, cap: "round" })],
    ["a miter", 1000, (d) => d.line(corner, { width: 10, joint: "miter" })],
    ["a bevel", 1000 - 12.5, (d) => d.line(corner, { width: 10, joint: "bevel" })],
    ["a round joint", 975 + 6.25 * PI, (d) => d.line(corner, { width: 10 })],
    ["a point", 1, (d) => d.point([4.3, 7.8])],
    ["a rectangle", 31.5 * 11.25, (d) => d.rectangle([5.2, 6.1, 35.7, 16.35], 255)],
    ["a frame", 40 * 20 - 35 * 15, (d) => d.rectangle([5.2, 6.1, 44.2, 25.1], { width: 2.5 })],
    ["a rounded box", 6400 - 100 * (4 - PI), (d) => d.rounded_rectangle(circle, 9.5, 255)],
    ["a circle", 1600 * PI, (d) => d.circle([50.2, 49.1], 39.5, 255)],
    ["a tiny circle", PI, (d) => d.circle([5.2, 4.1], 0.5, 255)],
    ["an ellipse", 40 * 15 * PI, (d) => d.ellipse([10, 10.5, 89, 39.5], 255)],
    ["a ring", (1600 - 1225) * PI, (d) => d.ellipse(circle, { width: 5 })],
    ["a ring with no hole", 1600 * PI, (d) => d.ellipse(circle, { width: 500 })],
    ["an arc", 125 * PI, (d) => d.arc(circle, 300, 60, { width: 5 })],
    ["an arc with caps", 131.25 * PI, (d) => d.arc(circle, 300, 60, { width: 5, cap: "round" })],
    ["a slice", 1200 * PI, (d) => d.pieslice(circle, 10, 280, 255)],
    ["a chord", 400 * PI - 800, (d) => d.chord(circle, 10, 100, 255)],
    ["a bow tie", 1800, (d) => d.polygon([10.3, 10, 70.3, 70, 70.3, 10, 10.3, 70], 255)],
    ["a hexagon", 2400 * Math.sqrt(3), (d) => d.regular_polygon([50, 50, 40], 6, 17, 255)],
    [
      "a polygon's outline",
      41 ** 2 - 33 ** 2,
      (d) => d.polygon([9, 30, 33, 62, 65, 38, 41, 6], { width: 4 }),
    ],
    ["a curve", 0.6 * 80 * 60, (d) => d.shape(arch, 255)],
    ["dashes", 3 * 32, (d) => d.line([10, 10, 50, 40], { width: 3, dash: [6, 4, 10, 5] })],
    ["dots", 6 * 4 * PI, (d) => d.line([10, 10, 65, 10], { width: 4, dash: [0, 10], cap: "round" })],
    ["a dashed ring", 78 * PI, (d) => d.ellipse(circle, { width: 2, dash: [3.9 * PI] })],
  ])("%s", (_, expected, act) => {
    expect(Math.abs(area(smooth([100, 100], act)) - expected)).toBeLessThan(
      0.05 + 0.01 * Math.sqrt(expected),
    );
  });
});

describe("every pixel", () => {
  const SAMPLES = 24;

  /** Coverage by counting points in each pixel. */
  function sampled(width: number, height: number, isInside: (x: number, y: number) => boolean): number[] {
    return Array.from({ length: width * height }, (_, at) => {
      let count = 0;
      for (let i = 0; i < SAMPLES ** 2; i++) {
        const x = (at % width) + (i + 0.5) / SAMPLES ** 2 - 0.5;
        if (isInside(x, Math.floor(at / width) + (((i + 0.5) * 0.618033988749) % 1) - 0.5)) count++;
      }
      return (255 * count) / SAMPLES ** 2;
    });
  }

  const scatter = (random: Random, count: number): number[][] =>
    Array.from({ length: count }, () => [random.float(-4, 18), random.float(-4, 16)]);

  test("of a round stroke is what lies within half its width of the path", () => {
    for (let seed = 0; seed < 16; seed++) {
      const random = new Random(seed);
      const points = scatter(random, random.int(2, 7));
      const width = random.pick([0.4, 1, 2.5, 7]);
      const expected = sampled(14, 12, (x, y) =>
        points.some(([x1, y1], i) => {
          const from = points[Math.max(0, i - 1)];
          const dx = from[0] - x1;
          const dy = from[1] - y1;
          const t = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0));
          return (x1 + t * dx - x) ** 2 + (y1 + t * dy - y) ** 2 <= (width / 2) ** 2;
        }),
      );
      const im = smooth([14, 12], (d) => d.line(points, { width, cap: "round" }));
      expect(largestDifference(im.tobytes(), expected), `seed ${seed}`).toBeLessThan(6);
    }
  });

  test.each([5, 9, 120])("of a polygon with %i corners follows the even-odd rule", (count) => {
    const points = scatter(new Random(count), count);
    const expected = sampled(14, 12, (x, y) => {
      let isInside = false;
      for (let i = 0, from = points[count - 1]; i < count; from = points[i++]) {
        const to = points[i];
        const share = (y - from[1]) / (to[1] - from[1]);
        if (share >= 0 && share < 1 && x < from[0] + share * (to[0] - from[0])) isInside = !isInside;
      }
      return isInside;
    });
    const im = smooth([14, 12], (d) => d.polygon(points, 255));
    expect(largestDifference(im.tobytes(), expected)).toBeLessThan(count > 100 ? 20 : 5);
  });

  // The first takes the kernel for ribbons, and the second the general sweep.
  test("of a stroke is the same when it is retraced, in any direction and at any edge", () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const points = [[random.float(-10, 50), random.float(-10, 40)]];
      for (let count = random.int(1, 9), angle = random.int(0, 23) * (PI / 12); count > 0; count--) {
        const [[x, y], length] = [points.at(-1)!, random.float(0.2, 25)];
        points.push([x + length * Math.cos(angle), y + length * Math.sin(angle)]);
        angle += random.float(-0.4, 0.4);
      }
      const style = { width: random.pick([0.3, 1, 1, 3, 11]), cap: "round" } as const;
      const once = smooth([40, 30], (d) => d.line(points, style));
      const twice = smooth([40, 30], (d) => d.line([...points, ...[...points].reverse()], style));
      expect(largestDifference(once.tobytes(), twice.tobytes()), `seed ${seed}`).toBeLessThanOrEqual(2);
    }
  });

  test("of a long line is drawn", () => {
    const im = smooth([9000, 12], (d) => d.line([-5, 4, 9005, 7], { width: 5 }));
    expect(area(im)).toBeCloseTo(45000, -1);
  });
});

describe("integer coordinates", () => {
  test.each<[string, Act]>([
    ["a line", (d) => d.line([2, 3, 9, 3], { cap: d.antialias ? "square" : "butt" })],
    ["a wide line", (d) => d.line([4, -5, 4, 20], { width: 3 })],
    ["points", (d) => d.point([1, 1, 5, 7])],
    ["a rectangle", (d) => d.rectangle([1, 2, 9, 8], 90, 255, 2)],
    ["a polygon", (d) => d.polygon([1, 1, 10, 1, 10, 8, 1, 8], 90, 255, 2)],
    ["a polygon of one colour", (d) => d.polygon([1, 1, 10, 1, 10, 8, 1, 8], 90, 90)],
  ])("put %s on the plain one's pixels", (_, act) => {
    expect(smooth([12, 10], act).tobytes()).toEqual(sketch([12, 10], act).tobytes());
  });

  test("leave half of each end pixel to a butt cap", () => {
    expect(smooth([6, 1], (d) => d.line([1, 0, 4, 0])).tobytes()).toEqual(
      Uint8Array.of(0, 128, 255, 255, 128, 0),
    );
  });
});

describe("ink", () => {
  const CROSS = [0, 0, 20, 20, 20, 0, 0, 20];

  test.each<[Mode, number[], number[]]>([
    ["RGB", [0, 0, 255], [128, 0, 127]],
    ["RGBA", [0, 0, 255, 255], [128, 0, 127, 255]],
    ["RGBA", [0, 255, 0, 0], [255, 0, 0, 128]],
    ["RGBA", [0, 0, 255, 128], [170, 0, 85, 192]],
  ])("blends once where a stroke crosses itself on %s %j", (mode, background, expected) => {
    const im = Image.new(mode, [21, 21], background);
    ImageDraw.Draw(im).line(CROSS, { fill: [255, 0, 0, 128], width: 4, antialias: true });
    expect([im.getpixel([10, 10]), im.getpixel([5, 5])]).toEqual([expected, expected]);
    expect(im.getpixel([10, 0])).toEqual(background);
  });

  test.each<[Mode, number | number[], number | number[]]>([
    ["1", 255, 255],
    ["P", 7, 7],
    ["L", 200, 120],
    ["LA", [200, 255], [200, 153]],
    ["RGB", 0xff, [153, 0, 0]],
    ["RGBa", [100, 0, 0, 200], [60, 0, 0, 120]],
    ["CMYK", [0, 50, 100, 200], [0, 30, 60, 120]],
    ["I", -100000, -60000],
    ["I;16", 50000, 30000],
    ["I;16B", 50000, 30000],
    ["F", 2.5, 1.5],
  ])("covers 60%% of a pixel of mode %s", (mode, fill, expected) => {
    const im = Image.new(mode, [9, 9]);
    const draw = ImageDraw.Draw(im, { antialias: true });
    draw.line([0, 1, 8, 1], fill, 0.6);
    draw.line([1, 3, 1, 8], fill, 0.6);
    draw.rectangle([4, 4.4, 7, 7], fill);
    expect([im.getpixel([4, 1]), im.getpixel([1, 5]), im.getpixel([5, 4])]).toEqual([
      expected,
      expected,
      expected,
    ]);
  });

  test("of a fill does not show around an opaque outline", () => {
    const box = [2.3, 2.6, 27.1, 26.4];
    const im = smooth([30, 30], (d) => d.ellipse(box, 255, 0, 3));
    const hole = smooth([30, 30], (d) => d.ellipse([5.3, 5.6, 24.1, 23.4], 255));
    expect(largestDifference(im.tobytes(), hole.tobytes())).toBeLessThanOrEqual(2);
  });

  test("is the same in a chain of small blocks", () => {
    const paint = (): Uint8Array => {
      const im = Image.new("RGB", [300, 40]);
      const draw = ImageDraw.Draw(im, { antialias: true });
      draw.line([0, 1, 299, 38], "white", 2);
      draw.line([9, 0, 20, 39], "red");
      draw.circle([150, 20], 18, "teal");
      return im.tobytes();
    };
    const [expected, size] = [paint(), Image.core.get_block_size()];
    Image.core.set_block_size(4096);
    try {
      expect(largestDifference(paint(), expected)).toBe(0);
    } finally {
      Image.core.set_block_size(size);
    }
  });
});

test("a call overrides the setting of its Draw", () => {
  const im = smooth([4, 2], (d) => d.line([0, 0, 3, 1], { antialias: false }));
  expect(grid(im)).toEqual(["##..", "..##"]);
});
