import { Image, ImageDraw } from "pillow-ts";
import { runVariants } from "../scenario.ts";

/** Whole numbers below `limit`, the same on every run. */
function noise(count: number, limit: number): number[] {
  let state = 1;
  return Array.from({ length: count }, () => (state = (state * 48271) % 2147483647) % limit);
}

const star = (count: number): number[][] =>
  Array.from({ length: count }, (_, i) =>
    [Math.cos, Math.sin].map((wave) => 500 + (i % 2 ? 490 : 300) * wave((2 * Math.PI * i) / count)),
  );

const chart = (count: number): number[][] => noise(count, 256).map((y, i) => [(1000 * i) / count, 150 + y]);

function compare<Points>(
  count: number,
  pointsOf: (count: number) => Points,
  paint: (draw: ImageDraw.ImageDraw, points: Points) => void,
): string {
  const millisecondsFor = (length: number): number => {
    const [draw, points] = [ImageDraw.Draw(Image.new("RGB", [1000, 1000])), pointsOf(length)];
    const start = performance.now();
    paint(draw, points);
    return performance.now() - start;
  };
  const [few, many] = [count / 10, count].map((length) => Math.min(...[length, length].map(millisecondsFor)));
  return `${(many / few).toFixed(1)} times the time; ${many.toFixed(0)} ms for ${count.toLocaleString("en")}`;
}

await runVariants("At ten times the vertices", {
  "a star's outline, 3 px": () =>
    compare(10_000, star, (draw, xy) => draw.polygon(xy, { outline: "red", width: 3 })),
  "a smooth chart line, 2 px": () =>
    compare(50_000, chart, (draw, xy) => draw.line(xy, { fill: "red", width: 2, antialias: true })),
  "a filled random polygon": () =>
    compare(
      200_000,
      (count) => noise(2 * count, 1000),
      (draw, xy) => draw.polygon(xy, "red"),
    ),
});
