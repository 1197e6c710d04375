// Kernels whose output pixel depends on one pixel of each input, against the formula for that pixel.
import { describe, test } from "vitest";
import {
  bandsKernel,
  blurKernel,
  chopsKernel,
  composeKernel,
  convertKernel,
  tonesKernel,
} from "../src/index.ts";
import { assertSamePicture, blank, clip, forSeeds, Noise, pictureOf, range, read } from "./helpers.ts";

const { abs, floor, fround, max, min, round, trunc } = Math;

describe("on every pair of bytes (x, y)", () => {
  const PAIRS = 256 * 256;
  const xs = new Uint8Array(PAIRS).map((_, i) => i & 255);
  const ys = new Uint8Array(PAIRS).map((_, i) => i >> 8);
  const multiply = (a: number, b: number) => floor((a * b) / 255);
  const screen = (a: number, b: number) => 255 - multiply(255 - a, 255 - b);
  const chops = {
    lighter: max,
    darker: min,
    difference: (a, b) => abs(a - b),
    add: (a, b) => clip(a + b),
    subtract: (a, b) => clip(a - b),
    addModulo: (a, b) => (a + b) & 255,
    subtractModulo: (a, b) => (a - b) & 255,
    and: (a, b) => (a && b ? 255 : 0),
    or: (a, b) => (a || b ? 255 : 0),
    xor: (a, b) => (!a !== !b ? 255 : 0),
    multiply,
    screen,
    softLight: (a, b) => floor(((255 - a) * a * b) / 65536) + multiply(a, screen(a, b)),
    hardLight: (a, b) => (b < 128 ? floor((a * b) / 127) : 255 - floor(((255 - a) * (255 - b)) / 127)),
  } satisfies Record<string, (a: number, b: number) => number>;

  test.each(Object.keys(chops) as (keyof typeof chops)[])("%s", (name) => {
    const kernel = chopsKernel.acquire();
    const target = blank(kernel, PAIRS);
    kernel.run[name](PAIRS, target, kernel.place(xs), kernel.place(ys));
    assertSamePicture(read(kernel, target, [256, 256, 1]), pictureOf(256, 256, chops[name]), name);
  });

  test.each([0.3, -1.25, 1e6])("blend by %d", (alpha) => {
    const kernel = composeKernel.acquire();
    const target = blank(kernel, PAIRS);
    kernel.run.blend(kernel.place(xs), kernel.place(ys), target, PAIRS, alpha);
    const expected = pictureOf(256, 256, (a, b) => clip(trunc(fround(a + fround(fround(alpha) * (b - a))))));
    assertSamePicture(read(kernel, target, [256, 256, 1]), expected, "blend");
  });

  test.each([150, -33, 1999])("sharpen by %d percent", (percent) => {
    const kernel = blurKernel.acquire();
    const target = blank(kernel, PAIRS);
    kernel.run.sharpen(PAIRS, target, kernel.place(xs), kernel.place(ys), percent, 3);
    const expected = pictureOf(256, 256, (a, b) =>
      abs(a - b) > 3 ? clip(a + trunc(((a - b) * percent) / 100)) : a,
    );
    assertSamePicture(read(kernel, target, [256, 256, 1]), expected, "sharpen");
  });
});

describe("converting", () => {
  const lumaOf = ([r, g, b]: number[]) => (19595 * r + 38470 * g + 7471 * b + 32768) >> 16;
  const scaleBands = (scale: (value: number, last: number) => number) => (pixel: number[]) =>
    pixel.map((value, band) => (band < 3 ? scale(value, pixel[3]) : value));
  const toHsv = ([r, g, b]: number[]) => {
    const [high, spread] = [max(r, g, b), max(r, g, b) - min(r, g, b)];
    if (spread === 0) return [0, 0, high];
    const sixths = r === high ? (g - b) / spread : g === high ? 2 + (b - r) / spread : 4 + (r - g) / spread;
    return [(255 * ((sixths + 6) % 6)) / 6, (255 * spread) / high, high];
  };
  /** The bytes of a pixel before and after, its first bands after, and how far they may be from that. */
  const steps = {
    luma: [4, 1, (pixel) => [lumaOf(pixel)], 0],
    flooredLuma: [4, 1, ([r, g, b]) => [floor((299 * r + 587 * g + 114 * b) / 1000)], 0],
    premultiply: [4, 4, scaleBands((value, alpha) => round((value * alpha) / 255)), 0],
    unpremultiply: [
      4,
      4,
      scaleBands((value, alpha) => (alpha ? clip(floor((255 * value) / alpha)) : value)),
      0,
    ],
    cmykToRgb: [4, 4, ([c, m, y, k]) => [c, m, y].map((ink) => round(((255 - ink) * (255 - k)) / 255)), 0],
    threshold: [1, 1, ([v]) => [v >= 128 ? 255 : 0], 0],
    nonzeroToWhite: [1, 1, ([v]) => [v ? 255 : 0], 0],
    spread: [1, 4, ([v]) => [v, v, v, 255], 0],
    firstBand: [4, 1, ([v]) => [v], 0],
    swapBytes: [2, 2, ([a, b]) => [b, a], 0],
    byteToInt: [1, 4, ([v]) => [v, 0, 0, 0], 0],
    shortToByte: [2, 1, ([low, high]) => [high ? 255 : low], 0],
    rgbToHsv: [4, 4, toHsv, 1.001],
    rgbToYcbcr: [
      4,
      4,
      ([r, g, b]) => {
        const y = 0.299 * r + 0.587 * g + 0.114 * b;
        return [y, 128 + (b - y) / 1.772, 128 + (r - y) / 1.402];
      },
      1.05,
    ],
    ycbcrToRgb: [
      4,
      4,
      ([y, cb, cr]) =>
        [y + 1.402 * (cr - 128), y - 0.34414 * (cb - 128) - 0.71414 * (cr - 128), y + 1.772 * (cb - 128)].map(
          clip,
        ),
      1.05,
    ],
  } satisfies Record<string, [number, number, (pixel: number[]) => number[], number]>;

  test.each(Object.keys(steps) as (keyof typeof steps)[])("%s", (name) => {
    const [before, after, convert, tolerance] = steps[name];
    forSeeds(12, (random, context) => {
      const source = new Noise(random, random.int(1, 300), 1, before);
      const kernel = convertKernel.acquire();
      const target = blank(kernel, source.width * after);
      kernel.run[name](source.width, target, kernel.place(source.bytes));
      const bands = range(convert(source.pixel(0)).length);
      const actual = pictureOf(source.width, 1, (x) =>
        bands.map((band) => kernel.u8[target + x * after + band]),
      );
      const expected = pictureOf(source.width, 1, (x) => convert(source.pixel(x)));
      assertSamePicture(actual, expected, context, tolerance);
    });
  });
});

test("a mask mixes to the nearest level", () => {
  forSeeds(12, (random, context) => {
    const width = random.int(1, 400);
    const [under, over, mask] = range(3).map(() => new Noise(random, width, 1, 1).bytes);
    const kernel = composeKernel.acquire();
    const target = kernel.place(under);
    kernel.run.mixByWeights(target, kernel.place(over), kernel.place(mask), width);
    const expected = pictureOf(width, 1, (x) =>
      round((under[x] * (255 - mask[x]) + over[x] * mask[x]) / 255),
    );
    assertSamePicture(read(kernel, target, [width, 1, 1]), expected, context);
  });
});

test("compositing is Porter and Duff's over", () => {
  forSeeds(12, (random, context) => {
    const width = random.int(1, 300);
    const [lower, upper] = range(2).map(() => new Noise(random, width, 1, 4));
    if (random.chance()) for (let x = 0; x < width; x++) lower.bytes[4 * x + 3] = 255;
    const kernel = composeKernel.acquire();
    const target = blank(kernel, 4 * width);
    kernel.run.alphaComposite(kernel.place(lower.bytes), kernel.place(upper.bytes), target, width);
    const expected = pictureOf(width, 1, (x) => {
      const [under, over] = [lower.pixel(x), upper.pixel(x)];
      const alpha = over[3] + (under[3] * (255 - over[3])) / 255;
      const share = alpha > 0 ? over[3] / alpha : 0;
      return [...range(3).map((band) => under[band] + share * (over[band] - under[band])), alpha];
    });
    assertSamePicture(read(kernel, target, [width, 1, 4]), expected, context, 0.52);
  });
});

test("bands are put together and taken apart", () => {
  forSeeds(12, (random, context) => {
    const width = random.int(1, 100);
    const planes = range(4).map(() => random.bytes(width));
    const kernel = bandsKernel.acquire();
    const [a, b, c, d] = planes.map((plane) => kernel.place(plane));
    const [pixels, plane, band] = [blank(kernel, 4 * width), blank(kernel, width), random.int(0, 3)];
    kernel.run.interleave(pixels, width, a, b, c, d);
    const expected = pictureOf(width, 1, (x) => planes.map((samples) => samples[x]));
    assertSamePicture(read(kernel, pixels, [width, 1, 4]), expected, context);
    kernel.run.extractBand(pixels, band, plane, width);
    assertSamePicture(
      read(kernel, plane, [width, 1, 1]),
      { width, height: 1, samples: planes[band] },
      context,
    );
  });
});

test("solarizing and posterizing", () => {
  forSeeds(12, (random, context) => {
    const [threshold, mask] = [
      random.pick([0, 128, 256, random.int(1, 255)]),
      (255 << random.int(0, 7)) & 255,
    ];
    const kernel = tonesKernel.acquire();
    const target = blank(kernel, 256);
    kernel.run.invertAndMask(256, target, kernel.place(Uint8Array.from(range(256))), threshold, mask);
    const expected = pictureOf(256, 1, (v) => (v >= threshold ? 255 - v : v) & mask);
    assertSamePicture(read(kernel, target, [256, 1, 1]), expected, context);
  });
});
