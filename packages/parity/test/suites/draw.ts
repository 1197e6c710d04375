import type { Image, ImageDraw, Mode } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { type Helpers, MODES, type Suite } from "../../src/record.ts";

// On I;16B, Pillow stores points and thin lines in one byte order and everything else in the other.
const DRAW_MODES = MODES.filter((mode) => mode !== "I;16B");

interface Scene {
  draw: ImageDraw.ImageDraw;
  im: Image;
  mode: Mode;
  /** A coordinate, mostly in the image. */
  at: () => number;
  box: () => number[];
  points: (count: number) => number[] | number[][];
  ink: () => string | number | number[] | undefined;
  angle: () => number;
  style: () => { fill?: Ink; outline?: Ink; width?: number };
}

type Ink = ReturnType<Scene["ink"]>;

function drawing(act: (scene: Scene, random: Random, helpers: Helpers) => unknown): Suite {
  return (scope, random) => {
    const blends = random.chance(0.3);
    const mode = blends ? "RGB" : random.pick(DRAW_MODES);
    const im = scope.picture(mode, random.chance(0.8) ? [64, 48] : random.size());
    const draw = scope.ImageDraw.Draw(im, blends ? "RGBA" : null);
    if (random.chance(0.05)) draw.fill = true;
    const spread = random.pick([3, 8, 30, 40, 40, 40, 200, 5000]);
    const fractions = random.pick([0, 0, 0.5]);
    const at = () => 26 + random.int(-spread, spread) + (random.chance(fractions) ? random.float() : 0);
    const ink = () =>
      random.maybe(
        random.chance(0.1) ? random.pick(["teal", "#f808"]) : scope.color(blends ? "RGBA" : mode),
        0.75,
      );
    const scene: Scene = {
      draw,
      im,
      mode,
      at,
      ink,
      box() {
        const [a, b, c, d] = [at(), at(), at(), at()];
        return [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)];
      },
      points(count) {
        const points: number[][] = [];
        for (let i = 0; i < count; i++) {
          const [x, y] = points.at(-1) ?? [at(), at()];
          points.push([random.chance(0.15) ? x : at(), random.chance(0.25) ? y : at()]);
        }
        return random.chance() ? points : points.flat();
      },
      angle: () => random.pick([15 * random.int(-30, 50), random.int(-400, 800), random.float(-400, 800)]),
      style: () => ({
        fill: ink(),
        outline: ink(),
        width: random.maybe(random.int(-1, random.pick([4, 30])), 0.7),
      }),
    };
    act(scene, random, scope);
    return im;
  };
}

export const drawLine = drawing(({ draw, points, ink }, random) => {
  const width = random.pick([1, 1, random.int(-3, 6), random.int(2, 25)]);
  draw.line(points(random.int(1, 6)), ink(), width, { joint: random.maybe("curve") });
});

/** Pillow walks every pixel of a thin line, so these are as long as its patience allows. */
export const drawLongLine = drawing(({ draw, at, ink }, random) => {
  const width = random.pick([1, random.int(2, 9)]);
  const reach = width === 1 ? 300_000 : 10 ** random.int(4, 8);
  const [dx, dy] = random.ints(2, -reach, reach);
  draw.line([at() - dx, at() - dy, at() + dx, at() + dy], ink(), width);
});

export const drawPoint = drawing(({ draw, points, ink }, random) =>
  draw.point(points(random.int(0, 20)), ink()),
);

export const drawPolygon = drawing(({ draw, points, style }, random) => {
  draw.polygon(points(random.int(2, random.pick([5, 9, 60]))), style());
});

export const drawRegularPolygon = drawing(({ draw, at, angle, style }, random) => {
  const radius = random.pick([random.int(0, 40), random.float(0, 40), random.int(1, 300) / 8]);
  const circle = random.chance() ? ([at(), at(), radius] as const) : ([[at(), at()], radius] as const);
  draw.regular_polygon(circle, random.int(2, 12), random.maybe(angle()) ?? 0, style());
});

export const drawRectangle = drawing(({ draw, box, style }) => draw.rectangle(box(), style()));

export const drawRoundedRectangle = drawing(({ draw, box, style }, random) => {
  const corners = random.maybe([random.chance(), random.chance(), random.chance(), random.chance()] as const);
  const radius = random.pick([random.int(0, 8), random.int(0, 50), random.float(0, 20)]);
  draw.rounded_rectangle(box(), radius, { ...style(), corners });
});

export const drawEllipse = drawing(({ draw, at, box, style }, random) => {
  if (random.chance(0.8)) draw.ellipse(box(), style());
  else draw.circle([at(), at()], random.int(-1, 60) / 2, style());
});

/** Only a stretch of the edge crosses the image. */
export const drawHugeEllipse = drawing(({ draw, style }, random) => {
  const [a, b] = [0, 0].map(() => Math.round(10 ** random.float(0.5, 5.4)));
  const angle = random.chance(0.3) ? (random.int(0, 3) * Math.PI) / 2 : random.float(0, 7);
  const [x, y] = [Math.round(30 - a * Math.cos(angle)), Math.round(24 - b * Math.sin(angle))];
  draw.ellipse([x - a, y - b, x + a + random.int(0, 1), y + b + random.int(0, 1)], style());
});

export const drawArc = drawing(({ draw, box, angle, ink }, random) => {
  draw.arc(box(), angle(), angle(), ink(), random.int(-1, 12));
});

export const drawChord = drawing(({ draw, box, angle, style }) =>
  draw.chord(box(), angle(), angle(), style()),
);

export const drawPieslice = drawing(({ draw, box, angle, style }) =>
  draw.pieslice(box(), angle(), angle(), style()),
);

// With a width of 0, Pillow does not look at the coordinates at all.
export const drawAnyCoordinates = drawing(({ draw, mode, box, points }, random, { color, list }) => {
  const method = random.pick(["point", "line", "polygon", "rectangle", "ellipse"] as const);
  const fitting = method === "rectangle" || method === "ellipse" ? box() : points(random.int(2, 3)).flat();
  const pairs = fitting.flatMap((x, i) => (i % 2 === 0 ? [[x, fitting[i + 1]]] : []));
  const doubtful = random.chance() ? points(random.int(0, 3)) : random.ints(random.int(0, 5), 0, 40);
  const xy = random.chance(0.2)
    ? doubtful
    : random.pick([fitting, pairs, list(fitting), list(pairs), pairs.map(list)]);
  draw[method](xy, color(mode));
});

export const drawBitmap = drawing(({ draw, mode, at, ink }, random, { picture }) => {
  // Through any mask but L, Pillow paints 16-bit pixels as if they were bytes.
  const mask = picture(mode.startsWith("I;16") ? "L" : random.pick(["1", "L", "RGBA", "RGB"]));
  draw.bitmap([at(), at()], mask, ink());
});

// Pillow's Outline.transform throws the outline away.
export const drawShape: Suite = (scope, seeded) =>
  drawing(({ draw, at, ink }, random) => {
    const outline = scope.ImageDraw.Outline();
    for (let count = random.int(0, 7); count > 0; count--) {
      const verb = random.pick(["move", "line", "line", "curve", "curve", "close"] as const);
      if (verb === "curve") outline.curve(at(), at(), at(), at(), at(), at());
      else if (verb === "close") outline.close();
      else outline[verb](at(), at());
    }
    draw.shape(outline, ink(), ink());
  })(scope, seeded);

// Pillow silently does nothing when the colour has fewer bands than the image.
export const drawFloodfill: Suite = ({ ImageDraw, picture, color }, random) => {
  const mode = random.pick(DRAW_MODES.filter((name) => name !== "LAB"));
  const im = picture(mode, [random.int(1, 40), random.int(1, 30)]);
  const wall = mode === "F" ? 7.5 : color(mode);
  ImageDraw.Draw(im).polygon(random.ints(12, -5, 40), { outline: wall });
  ImageDraw.floodfill(im, [random.int(-12, 25), random.int(-12, 20)], mode === "F" ? 300.25 : color(mode), {
    border: random.maybe(wall, 0.4),
    thresh: random.maybe(random.int(0, 200), 0.8),
  });
  return im;
};

export const drawWithPens: Suite = ({ ImageDraw2 }, random) => {
  const draw = new ImageDraw2.Draw("RGB", [50, 40], random.maybe("navy") ?? null);
  const tool = () =>
    random.pick([new ImageDraw2.Pen("red", random.int(1, 5)), new ImageDraw2.Brush("#0f8"), null]);
  if (random.chance()) draw.settransform([random.float(-9, 9), random.int(-9, 9)]);
  const box = [...random.ints(2, 0, 20), ...random.ints(2, 20, 50)];
  const method = random.pick([
    "arc",
    "chord",
    "pieslice",
    "ellipse",
    "line",
    "polygon",
    "rectangle",
  ] as const);
  if (method === "arc" || method === "chord" || method === "pieslice") {
    draw[method](box, tool(), random.int(0, 360), random.int(0, 360), tool());
  } else {
    draw[method](box, tool(), tool());
  }
  return draw.flush();
};

export const imagePath: Suite = ({ ImagePath }, random) => {
  const number = () => random.pick([random.int(-9, 9), random.float(-9, 9)]);
  const items = Array.from({ length: random.int(1, 14) }, () =>
    random.chance(0.97) ? [number(), number()] : number(),
  );
  const path = ImagePath.Path(random.chance(0.1) ? random.int(1, 5) : items);
  path.transform([number(), number(), number(), number(), number(), number()], random.maybe(number()) ?? 0);
  return [path.compact(random.float(0, 60)), path.tolist(), path.tolist(true), path.getbbox()];
};
