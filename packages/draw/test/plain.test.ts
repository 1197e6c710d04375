import { createRequire } from "node:module";
import { Image, ImageDraw, ImageDraw2, ImagePath, IndexError, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { area, grid, largestDifference, sketch } from "./helpers.ts";

type Act = (draw: ImageDraw.ImageDraw) => void;

describe.each([false, true])("far coordinates, antialias %s", (antialias) => {
  const picture = (act: Act): Uint8Array => sketch([8, 6], act, antialias).tobytes();

  test.each<[string, (draw: ImageDraw.ImageDraw, far: number) => void]>([
    [
      "a diagonal",
      (d, far) =>
        d.line([
          [-far, -far],
          [far, far],
        ]),
    ],
    [
      "a shallow line",
      (d, far) =>
        d.line([
          [3 * far, far],
          [-3 * far, -far],
        ]),
    ],
    ["a wide line", (d, far) => d.line([-far, 2, far, 2], { width: 3 })],
    [
      "dashes",
      (d, far) =>
        d.line(
          [
            [-far, 2],
            [far, 2],
          ],
          { dash: [3, 2] },
        ),
    ],
    ["a rectangle", (d, far) => d.rectangle([2, -far, far, far], 90, 255, 2)],
    ["a frame that is all border", (d, far) => d.rectangle([-far, -far, far, far], { width: 2 * far })],
    ["a polygon", (d, far) => d.polygon([2, 2, far, 2, 2, far], 90, 255)],
    [
      "the top of a circle",
      (d, far) =>
        d.ellipse(
          [
            [-far, 2],
            [far, 2 * far + 2],
          ],
          90,
          255,
        ),
    ],
    [
      "the side of a circle",
      (d, far) =>
        d.ellipse(
          [
            [2, -far],
            [2 * far + 2, far],
          ],
          90,
          255,
        ),
    ],
    ["a flat ellipse", (d, far) => d.ellipse([-far, 1, far, 5], 90, 255)],
    ["a slice", (d, far) => d.pieslice([-far, -far, far, far], 0, 90, 255)],
  ])("give %s the pixels that nearer ones give", (_, act) => {
    const near = picture((d) => act(d, 10000));
    expect(near.some(Boolean)).toBe(true);
    expect(
      largestDifference(
        picture((d) => act(d, 1e9)),
        near,
      ),
    ).toBeLessThanOrEqual(antialias ? 2 : 0);
  });

  test.each([NaN, Infinity, -Infinity, 1e16])("refuse %d", (bad) => {
    const acts: Act[] = [
      (d) => d.line([0, 0, bad, 1]),
      (d) => d.line(Float64Array.of(0, 0, 1, bad)),
      (d) => d.line([0, 0, 1, 1], { width: bad }),
      (d) => d.line([0, 0, 1, 1], { dash: [bad] }),
      (d) => d.point([bad, 0]),
      (d) => d.polygon([0, 0, 1, 1, bad, 2]),
      (d) => d.rectangle([0, 0, bad, 1]),
      (d) => d.rounded_rectangle([0, 0, 5, 5], bad),
      (d) => d.circle([1, 1], bad),
      (d) => d.arc([0, 0, 5, 5], 0, bad),
      (d) => d.regular_polygon([1, bad, 4], 5),
      (d) => d.bitmap([bad, 0], Image.new("1", [1, 1])),
      () => ImageDraw.Outline().line(bad, 0),
    ];
    for (const act of acts) expect(() => picture(act)).toThrow(ValueError);
  });
});

describe("plain dashes", () => {
  test("carry on round a corner", () => {
    const im = sketch([8, 5], (d) => d.line([0, 0, 6, 0, 6, 4], { dash: [3, 2] }));
    expect(grid(im)).toEqual(["###..##.", "......#.", "........", "........", "......#."]);
  });

  test("go clockwise round a rectangle", () => {
    const im = sketch([7, 4], (d) => d.rectangle([0, 0, 6, 3], { dash: [2, 1] }));
    expect(grid(im)).toEqual(["##.##.#", "......#", "#......", "#.##.##"]);
  });

  const box = [4, 6, 75, 57];
  test.each<[string, (draw: ImageDraw.ImageDraw, style: { width: number; dash?: number[] }) => void]>([
    ["line", (d, style) => d.line([3, 5, 70, 20, 20, 55], { ...style, joint: "curve" })],
    ["polygon", (d, style) => d.polygon([3, 5, 70, 20, 20, 55], style)],
    ["rounded_rectangle", (d, style) => d.rounded_rectangle(box, 12, style)],
    ["ellipse", (d, style) => d.ellipse(box, style)],
    ["arc", (d, style) => d.arc(box, 30, 300, style)],
    ["chord", (d, style) => d.chord(box, 30, 300, style)],
    ["pieslice", (d, style) => d.pieslice(box, 30, 300, style)],
  ])("keep their share of the pixels of a solid %s", (_, act) => {
    for (const width of [1, 5]) {
      const solid = sketch([80, 64], (d) => act(d, { width }));
      const dashed = sketch([80, 64], (d) => act(d, { width, dash: [6, 4] }));
      const kept = solid.tobytes();
      expect(dashed.tobytes().every((level, at) => level <= kept[at])).toBe(true);
      expect(area(dashed) / area(solid)).toBeCloseTo(0.6, 1);
    }
  });

  test.each([[[0, 0]], [[4, -1]], [[1e-9]]])("refuse the pattern %j", (dash) => {
    expect(() => sketch([4, 4], (d) => d.line([0, 0, 3, 3], { dash }))).toThrow(ValueError);
  });
});

test("a cap without antialias has hard edges", () => {
  const im = sketch([9, 5], (d) => d.line([2, 2, 6, 2], { width: 5, cap: "round" }));
  expect(grid(im)).toEqual([".#######.", "#########", "#########", "#########", ".#######."]);
});

test("a Draw follows its image, and stops when that is closed", () => {
  const data = new Uint8Array(4);
  const im = Image.frombuffer("L", [2, 2], data, "raw", "L", 0, -1);
  const draw = ImageDraw.Draw(im);
  draw.point([1, 0], 255);
  expect([grid(im), [...data]]).toEqual([
    [".#", ".."],
    [0, 0, 0, 0],
  ]);
  im.close();
  expect(() => draw.point([0, 0], 255)).toThrow(ValueError);
});

test("floodfill follows a long winding corridor", () => {
  const im = sketch([601, 600], (d) => {
    for (let x = 1; x < 600; x += 2) d.line([x, x % 4 === 1 ? 0 : 1, x, x % 4 === 1 ? 598 : 599]);
  });
  ImageDraw.floodfill(im, [0, 0], 255);
  expect(area(im)).toBe(601 * 600);
});

test("floodfill takes any colour that suits the image", () => {
  const im = Image.new("RGBA", [2, 1]);
  ImageDraw.floodfill(im, [0, 0], [1, 2, 3]);
  expect(im.getpixel([1, 0])).toEqual([1, 2, 3, 255]);
  ImageDraw.floodfill(im, [0, 0], "red");
  expect(im.getpixel([1, 0])).toEqual([255, 0, 0, 255]);
});

test("getdraw gives a drawer and its module", () => {
  const im = Image.new("RGB", [3, 3]);
  const [draw, module] = ImageDraw.getdraw(im);
  draw.line([0, 1, 2, 1], new module.Pen("red"));
  expect([im.getpixel([1, 1]), module.Pen, ImageDraw.getdraw()[0]]).toEqual([
    [255, 0, 0],
    ImageDraw2.Pen,
    null,
  ]);
});

test("a Path is a sequence of points that can be drawn", () => {
  const path = new ImagePath.Path(Float32Array.of(0, 0, 1, 0, 2, 1));
  path.map((x, y) => [x + 1, y]);
  path.set(0, [0, 0]);
  expect([path.length, path.get(-1), [...path.slice(1, -1)]]).toEqual([3, [3, 1], [[2, 0]]]);
  expect(ImagePath.Path(path)).toBeInstanceOf(ImagePath.Path);
  expect(grid(sketch([4, 2], (d) => d.line(path)))).toEqual(["###.", "...#"]);
  expect(() => path.get(3)).toThrow(IndexError);
  expect(() => path.map(() => [path.compact(), 0])).toThrow(ValueError);
});

test("ImageDraw2 writes in its font's colour, where its transform says", () => {
  const font = new ImageDraw2.Font(
    "red",
    createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  );
  const draw = new ImageDraw2.Draw("RGB", [60, 30]);
  draw.settransform([10, 5]);
  draw.text([2, 3], "Hello", font);

  const expected = Image.new("RGB", [60, 30]);
  const plain = ImageDraw.Draw(expected);
  plain.text([12, 8], "Hello", "red", font.font);
  expect([font.font.size, expected.getbbox()]).toEqual([12, expect.any(Array)]);
  expect(largestDifference(draw.flush().tobytes(), expected.tobytes())).toBe(0);
  expect(draw.textbbox([2, 3], "Hello", font)).toEqual(plain.textbbox([12, 8], "Hello", font.font));
  expect(draw.textlength("Hello", font)).toBe(font.font.getlength("Hello"));
});
