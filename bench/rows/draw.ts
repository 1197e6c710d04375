import { Image, ImageDraw, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

const SIZE = [2000, 1000] as const;

/** Groups of coordinates from a generator that Python repeats exactly. */
function scatter(count: number, points: number, reach: number): number[][] {
  let state = 1;
  const next = (limit: number): number => (state = (state * 48271) % 2147483647) % limit;
  return Array.from({ length: count }, () => {
    const [x, y] = [next(SIZE[0]), next(SIZE[1])];
    const others = Array.from({ length: points - 1 }, () =>
      reach > 0 ? [x + next(reach), y + next(reach)] : [next(SIZE[0]), next(SIZE[1])],
    );
    return [x, y, ...others.flat()];
  });
}

const SCATTER = `
state = 1
def take(limit):
    global state
    state = state * 48271 % 2147483647
    return state % limit
def group(points, reach):
    xy = [take(${SIZE[0]}), take(${SIZE[1]})]
    for _ in range(points - 1):
        xy += [xy[0] + take(reach), xy[1] + take(reach)] if reach else [take(${SIZE[0]}), take(${SIZE[1]})]
    return xy`;

interface Scene {
  name: string;
  count: number;
  /** How far a shape reaches from its first point; 0 is anywhere. */
  reach: number;
  points?: number;
  mode?: Mode;
  blends?: boolean;
  target?: number;
  draw: (draw: ImageDraw.ImageDraw, xy: number[], ink: number | number[]) => void;
  /** The same call, on `d`, `xy` and `ink`. */
  python: string;
}

function row({ name, count, reach, points = 2, mode = "RGB", blends, target = 1, draw, python }: Scene): Row {
  const drawMode = blends ? "RGBA" : mode;
  return {
    name: `draw ${name}`,
    target,
    ours() {
      const shapes = scatter(count, points, reach);
      return () => {
        const im = Image.new(mode, SIZE);
        const d = ImageDraw.Draw(im, drawMode);
        shapes.forEach((xy, i) => draw(d, xy, mode === "L" ? i & 255 : [i & 255, 90, 200, 128]));
        return im;
      };
    },
    pillow: `${SCATTER}
shapes = [group(${points}, ${reach}) for _ in range(${count})]
def run():
    im = Image.new("${mode}", (${SIZE.join()}))
    d = ImageDraw.Draw(im, "${drawMode}")
    for i, xy in enumerate(shapes):
        ink = ${mode === "L" ? "i & 255" : "(i & 255, 90, 200, 128)"}
        d.${python}
    return im
run()`,
  };
}

const lines = (width: number): Pick<Scene, "count" | "reach" | "draw" | "python"> => ({
  count: 20000,
  reach: 0,
  draw: (d, xy, ink) => d.line(xy, ink, width),
  python: `line(xy, ink, ${width})`,
});

const boxes = (
  method: "rectangle" | "ellipse" | "polygon",
): Pick<Scene, "count" | "reach" | "draw" | "python"> => ({
  count: 5000,
  reach: 150,
  draw: (d, xy, ink) => d[method](xy, ink, "white"),
  python: `${method}(xy, ink, "white")`,
});

const scenes: Scene[] = [
  { name: "20,000 lines, 1 px", ...lines(1) },
  { name: "20,000 lines, 1 px, L", ...lines(1), mode: "L" },
  { name: "20,000 lines, 1 px, translucent", ...lines(1), blends: true },
  { name: "20,000 lines, 5 px", ...lines(5), target: 1.5 },
  { name: "20,000 lines, 5 px, L", ...lines(5), mode: "L", target: 1.5 },
  { name: "20,000 short lines, 1 px", ...lines(1), reach: 12 },
  { name: "20,000 short lines, 5 px", ...lines(5), reach: 12 },
  { name: "5,000 rectangles", ...boxes("rectangle") },
  { name: "5,000 rectangles, translucent", ...boxes("rectangle"), blends: true },
  { name: "5,000 ellipses", ...boxes("ellipse") },
  { name: "5,000 polygons", ...boxes("polygon"), points: 7 },
  {
    name: "a 3 px outline of 2,000 vertices",
    count: 1,
    points: 2000,
    reach: 0,
    draw: (d, xy, ink) => d.polygon(xy, null, ink, 3),
    python: "polygon(xy, None, ink, 3)",
  },
  {
    name: "5,000 pie slices",
    count: 5000,
    reach: 150,
    draw: (d, xy, ink) => d.pieslice(xy, 20, 250, ink, "white"),
    python: 'pieslice(xy, 20, 250, ink, "white")',
  },
];

/** Pillow has no smooth shapes, so these are checked against the area that they should cover. */
function smoothRow(
  name: string,
  area: number,
  draw: (d: ImageDraw.ImageDraw, x: number, y: number) => void,
): Row {
  const paint = (mode: Mode, places: number[][]): Image => {
    const im = Image.new(mode, SIZE);
    const d = ImageDraw.Draw(im, { antialias: true });
    for (const [x, y] of places) draw(d, x + 0.3, y + 0.6);
    return im;
  };
  return {
    name: `draw 20,000 smooth ${name}`,
    ours() {
      const places = scatter(20000, 1, 0);
      return () => paint("RGB", places);
    },
    check() {
      const covered = paint("L", [[500, 500]])
        .tobytes()
        .reduce((sum, level) => sum + level / 255, 0);
      if (Math.abs(covered - area) > 1) throw new Error(`${covered} pixels are covered, not ${area}`);
    },
  };
}

export const rows: Row[] = [
  ...scenes.map(row),
  smoothRow("lines of 100 px", 100, (d, x, y) => d.line([x, y, x + 80, y + 60], "white")),
  smoothRow("discs of 11 px", 30.25 * Math.PI, (d, x, y) => d.circle([x, y], 5, "white")),
  {
    name: "draw floodfill",
    ours: () => () => {
      const im = Image.new("RGB", [400, 300]);
      ImageDraw.floodfill(im, [9, 9], [255, 0, 0]);
      return im;
    },
    pillow: `def run():
    im = Image.new("RGB", (400, 300))
    ImageDraw.floodfill(im, (9, 9), (255, 0, 0))
    return im
run()`,
  },
];
