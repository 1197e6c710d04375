import type { Box, Image, Mode, Size } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

const FILTERS = [0, 1, 2, 3, 4, 5] as const;
const COMMON_MODES = ["L", "RGB", "RGBA", "LA"] as const;

function anyMode(random: Random): Mode {
  return random.pick(random.chance(0.4) ? COMMON_MODES : MODES);
}

/** Mostly small, and sometimes long enough to need several tiles, panels or blocks. */
function anySize(random: Random): Size {
  if (random.chance(0.88)) return random.size();
  const [short, long] = [random.int(1, 9), random.int(300, random.pick([1200, 5000]))];
  return random.pick<Size>([
    [long, short],
    [short, long],
    [random.int(250, 600), random.int(100, 300)],
  ]);
}

/** Round numbers put samples exactly on the boundaries where rounding decides. */
function amount(random: Random, low: number, high: number): number {
  const value = random.float(low, high);
  return (
    random.pick([value, value, Math.round(value), Math.round(value * 4) / 4, Math.round(value * 10) / 10]) + 0
  );
}

function region(random: Random, [width, height]: Size, edge: (low: number, high: number) => number): Box {
  const slack = random.chance(0.03) ? 2 : 0;
  const [left, top] = [edge(-slack, width * 0.7), edge(-slack, height * 0.7)];
  return [left, top, edge(left, width + slack), edge(top, height + slack)];
}

/** Pillow resamples I;16B as if it were little-endian, so that mode only gets the nearest neighbour. */
function resizeFilter(random: Random, mode: Mode) {
  return mode === "I;16B" ? 0 : random.maybe(random.pick(FILTERS), 0.9);
}

/** Pillow interpolates the bytes of 16-bit modes, not their samples. */
function warpFilter(random: Random, mode: Mode) {
  if (mode.startsWith("I;16")) return 0;
  return random.maybe(random.pick(random.chance(0.02) ? FILTERS : ([0, 2, 3] as const)), 0.9);
}

/** Pillow refuses to reduce 16-bit grey, which we do. */
const isReducible = (mode: Mode): boolean => !mode.startsWith("I;16");

/** Pillow loses the palette of a PA image that it resamples, and we keep it. */
function resampled(im: Image, mode: Mode): unknown {
  return mode === "PA" ? [im.size, im.tobytes()] : im;
}

export const transpose: Suite = ({ picture }, random) =>
  picture(anyMode(random), anySize(random)).transpose(random.int(0, 7) as 0);

export const resize: Suite = ({ picture }, random) => {
  const [mode, size] = [anyMode(random), anySize(random)];
  const box = random.maybe(
    region(random, size, (low, high) => amount(random, low, high)),
    0.4,
  );
  const side = (axis: number, other: number): number => {
    const span = box ? Math.round(box[axis + 2] - box[axis]) : size[axis];
    return random.pick([
      other,
      other,
      other,
      span,
      Math.ceil(span / random.int(2, 12)),
      Math.min(span * 2, 300),
    ]);
  };
  const [width, height] = anySize(random);
  const reducing_gap = random.maybe(amount(random, 0.95, 3), 0.3);
  const target: Size = [side(0, width), side(1, Math.min(height, 600))];
  // With an empty side and a gap, Pillow divides by zero before it gets to refuse the size.
  const gap = target.includes(0) || !isReducible(mode) ? undefined : reducing_gap;
  const options = { resample: resizeFilter(random, mode), box, reducing_gap: gap };
  return resampled(picture(mode, size).resize(target, options), mode);
};

export const reduce: Suite = ({ picture }, random) => {
  const [drawn, size] = [anyMode(random), anySize(random)];
  const mode = isReducible(drawn) ? drawn : "I";
  const factor = () => random.int(random.chance(0.02) ? 0 : 1, random.pick([2, 5, 12, 400]));
  const box = random.maybe(
    region(random, size, (low, high) => random.int(Math.ceil(low), Math.floor(high))),
    0.4,
  );
  return resampled(
    picture(mode, size).reduce(random.chance() ? factor() : [factor(), factor()], { box }),
    mode,
  );
};

export const thumbnail: Suite = ({ picture }, random) => {
  const mode = anyMode(random);
  const im = picture(mode, anySize(random));
  const reducing_gap = random.pick([undefined, null, amount(random, 1, 3)]);
  im.thumbnail([amount(random, 1, 70), amount(random, 0, 70)], {
    resample: resizeFilter(random, mode),
    reducing_gap: isReducible(mode) ? reducing_gap : null,
  });
  return resampled(im, mode);
};

export const rotate: Suite = ({ picture, color }, random) => {
  const [mode, size] = [anyMode(random), anySize(random)];
  const point = () => random.maybe([amount(random, -20, 40), amount(random, -20, 40)] as const, 0.3);
  return picture(mode, size).rotate(random.chance() ? 15 * random.int(-30, 30) : amount(random, -400, 400), {
    resample: warpFilter(random, mode),
    expand: random.maybe(Math.max(...size) < 700),
    center: point(),
    translate: point(),
    fillcolor: random.pick([undefined, undefined, color(mode), "#c86", "#2468"]),
  });
};

function quad(random: Random, [width, height]: Size): number[] {
  const corners = [0, 0, 0, height, width, height, width, 0];
  const spread = random.pick([0, 4, 40]);
  return corners.map((corner) => corner + amount(random, -spread, spread));
}

function transformData(random: Random, method: number, source: Size, [width, height]: Size): unknown[] {
  // Far from the origin, Pillow leaves fixed point.
  const steep = random.chance(0.08) ? 3000 : 1;
  const shear = () => (random.chance(0.3) ? 0 : amount(random, -1, 1));
  const affine = [
    amount(random, -1, 2),
    shear() * steep,
    amount(random, -9, 30),
    shear(),
    amount(random, -1, 2),
    amount(random, -9, 30),
  ];
  if (method === 0) return affine;
  if (method === 1) return [0, 0, ...source].map((edge) => edge + amount(random, -20, 20));
  if (method === 2) return [...affine, random.float(-0.03, 0.03), random.float(-0.03, 0.03)];
  if (method === 3) return quad(random, source);
  return Array.from({ length: random.int(1, 4) }, () => {
    const [left, top] = [random.int(-5, width), random.int(-5, height)];
    return [
      [left, top, left + random.int(1, width + 5), top + random.int(1, height + 5)],
      quad(random, source),
    ];
  });
}

export const transform: Suite = ({ picture, color }, random) => {
  const [mode, source, size, method] = [anyMode(random), anySize(random), anySize(random), random.int(0, 4)];
  return picture(mode, source).transform(
    size,
    method as 0,
    transformData(random, method, source, size) as number[],
    {
      resample: warpFilter(random, mode),
      fillcolor: random.maybe(color(mode)),
    },
  );
};

export const transformObjects: Suite = ({ picture, color, ImageTransform }, random) => {
  const [mode, source, size, method] = [anyMode(random), random.size(), random.size(), random.int(0, 4)];
  const name = (["Affine", "Extent", "Perspective", "Quad", "Mesh"] as const)[method];
  const handler = new ImageTransform[`${name}Transform`](
    transformData(random, method, source, size) as never,
  );
  const im = picture(mode, source);
  const options = { resample: warpFilter(random, mode), fillcolor: random.maybe(color(mode)) };
  return random.chance() ? im.transform(size, handler, options) : handler.transform(size, im, options);
};
