import type { Image, Mode, Size } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

const COMMON: readonly Mode[] = ["L", "RGB", "RGBA", "LA"];

const anyMode = (random: Random, modes = MODES) => random.pick(random.chance() ? COMMON : modes);

/** Now and then long enough, one way or the other, to span several tiles. */
function anySize(random: Random, { empty = true } = {}): Size {
  if (random.chance(0.9)) return random.size({ empty });
  return random.pick<Size>([
    [random.int(1000, 4500), random.int(1, 9)],
    [random.int(1, 12), random.int(700, 2500)],
    [random.int(1000, 1100), random.int(50, 70)],
  ]);
}

/** Pillow drops the palette of a filtered PA image, and we keep it. */
const comparable = (im: Image, mode: Mode) => (mode === "PA" ? im.tobytes() : im);

// Pillow's convolution ignores the high byte of 16-bit samples, so those modes are left out.
const CONVOLVABLE = MODES.filter((mode) => !mode.startsWith("I;16"));

export const filterNamed: Suite = ({ ImageFilter, picture }, random) => {
  // prettier-ignore
  const name = random.pick([
    "BLUR", "CONTOUR", "DETAIL", "EDGE_ENHANCE", "EDGE_ENHANCE_MORE", "EMBOSS", "FIND_EDGES", "SHARPEN", "SMOOTH",
    "SMOOTH_MORE",
  ] as const);
  const mode = anyMode(random, CONVOLVABLE);
  const filter = random.chance() ? ImageFilter[name] : new ImageFilter[name]();
  return comparable(picture(mode, anySize(random)).filter(filter), mode);
};

export const filterKernel: Suite = ({ ImageFilter, picture }, random) => {
  const side = random.pick([3, 3, 3, 3, 5, 5, 5, 4]);
  const [low, high] = random.pick([
    [0, 1],
    [0, 4],
    [-2, 3],
    [-20, 30],
  ]);
  const unit = random.pick([1, 1, 1, 0.25, 0.1, 1 / 9]);
  const weights = random.ints(side * side, low, high).map((weight) => weight * unit);
  if (random.chance(0.2)) weights[random.int(0, 8)] = random.float(-2, 2);
  const scale = random.pick([undefined, 1, random.int(1, 140), -random.int(1, 9), random.float(0.2, 30)]);
  const offset = random.pick([undefined, random.int(-100, 255), random.int(0, 99) / 4, random.float(-9, 99)]);
  const mode = anyMode(random, CONVOLVABLE);
  // A scale of 0 gives NaN, whose cast to an integer C leaves open.
  if (scale === undefined && Math.abs(weights.reduce((a, b) => a + b)) < 0.01) weights[0] += 1;
  const kernel = new ImageFilter.Kernel([side, side], weights, { scale, offset });
  return comparable(picture(mode, anySize(random)).filter(kernel), mode);
};

function anyRadius(random: Random): number {
  return random.pick([
    0,
    random.int(1, 6),
    random.float(0, 2),
    random.float(0, 12),
    random.float(0, 400),
    random.int(0, 90000),
  ]);
}

export const filterBlur: Suite = ({ ImageFilter, picture }, random) => {
  const radius = random.chance() ? anyRadius(random) : ([anyRadius(random), anyRadius(random)] as const);
  const Blur = ImageFilter[random.pick(["BoxBlur", "GaussianBlur"] as const)];
  const mode = anyMode(random);
  const blurred = picture(mode, anySize(random)).filter(
    random.chance() ? new Blur(radius) : new Blur({ radius }),
  );
  return mode === "P" || mode === "PA" ? blurred.tobytes() : blurred;
};

export const filterUnsharp: Suite = ({ ImageFilter, picture }, random) => {
  const options = {
    radius: random.maybe(anyRadius(random), 0.8),
    percent: random.maybe(random.pick([random.int(0, 300), random.int(-300, 0), random.int(0, 40000)]), 0.8),
    threshold: random.maybe(random.pick([random.int(-1, 9), random.int(0, 300)])),
  };
  return picture(anyMode(random), anySize(random)).filter(new ImageFilter.UnsharpMask(options)).tobytes();
};

// Pillow crashes on a size of 1, and reads outside an empty image.
export const filterRank: Suite = ({ ImageFilter, picture }, random) => {
  const size = random.pick([3, 3, 3, 5, 5, 7, 9, 11, 13, 17, 29, 4]);
  const mode = random.chance(0.2) ? random.pick(["I", "F"] as const) : anyMode(random);
  const name = random.pick(["RankFilter", "MedianFilter", "MinFilter", "MaxFilter"] as const);
  const filter =
    name === "RankFilter"
      ? new ImageFilter.RankFilter(size, random.int(0, size * size))
      : new ImageFilter[name]({ size });
  const im = picture(mode, size > 13 ? random.size({ empty: false }) : anySize(random, { empty: false }));
  return comparable(im.filter(filter), mode);
};

export const filterMode: Suite = ({ ImageFilter, picture }, random) => {
  const size = random.pick([undefined, random.int(-2, 9), random.int(0, 25)]);
  const mode = anyMode(random);
  return comparable(picture(mode, anySize(random)).filter(new ImageFilter.ModeFilter({ size })), mode);
};

export const filterLut: Suite = ({ ImageFilter, picture }, random) => {
  const sides = random.ints(3, 2, 6) as [number, number, number];
  if (random.chance(0.2)) sides[random.int(0, 2)] = random.pick([17, 33, 52, 65]);
  const channels = random.pick([3, 3, 4] as const);
  const [low, high] = random.pick([
    [0, 1],
    [-0.5, 1.5],
    [-4, 4],
  ]);
  const color = () => Array.from({ length: channels }, () => random.float(low, high));
  const colors = Array.from({ length: sides[0] * sides[1] * sides[2] }, color);
  // Most modes are refused: the table needs three bands to read, and a band for each channel to write.
  const isAnyMode = random.chance(0.12);
  const mode = isAnyMode
    ? anyMode(random)
    : random.pick(["RGB", "RGB", "RGBA", "RGBX", "CMYK", "HSV", "YCbCr"] as const);
  const [threeBands, fourBands] = [
    ["RGB", "HSV"],
    ["RGBA", "CMYK"],
  ] as const;
  const hasFour = mode === "RGBA" || mode === "RGBX" || mode === "CMYK";
  const target_mode = isAnyMode
    ? random.maybe(random.pick([...threeBands, ...fourBands, "L"] as const))
    : random.maybe(
        random.pick(channels === 4 || (hasFour && random.chance()) ? fourBands : threeBands),
        channels === 4 && !hasFour ? 1 : 0.3,
      );
  const lut = new ImageFilter.Color3DLUT(sides, random.chance() ? colors : colors.flat(), {
    channels,
    target_mode,
  });
  return picture(mode).filter(lut);
};

export const filterLutFunctions: Suite = ({ ImageFilter, picture, both }, random) => {
  const mix = both(
    (r: number, g: number, b: number) => [g * b, 1 - r, r / 3 + b],
    "lambda r, g, b: (g*b, 1-r, r/3+b)",
  );
  const pick = both(
    (...v: number[]) => [v[2], v[0], v[v.length - 1], v[1]],
    "lambda *v: (v[2], v[0], v[-1], v[1])",
  );
  const lut = ImageFilter.Color3DLUT.generate(
    random.chance() ? random.int(1, 7) : [2, random.int(2, 9), 3],
    mix,
  );
  const changed = lut.transform(pick, random.chance(), { channels: 4, target_mode: random.maybe("CMYK") });
  return [lut.table, changed.size, changed.mode, picture("RGBA").filter(changed)];
};
