// Kernels whose tables of weights are a job in themselves are reached through the operation that builds them.
import { Image, ImageFilter } from "pillow-ts";
import { test } from "vitest";
import type { Picture } from "../../parity/src/difference.ts";
import type { Random } from "../../parity/src/random.ts";
import { assertSamePicture, clip, forSeeds, Noise, pictureOf, range, sum } from "./helpers.ts";

const { abs, floor, max, PI, sin } = Math;

function sample(random: Random): [Noise, Image] {
  const [mode, bands] = random.pick([
    ["L", 1],
    ["RGB", 3],
    ["CMYK", 4],
  ] as const);
  const noise = new Noise(random, random.int(5, 36), random.int(5, 20), bands);
  return [noise, Image.frombytes(mode, [noise.width, noise.height], noise.bytes)];
}

const pixelsOf = (im: Image): Picture => ({ width: im.width, height: im.height, samples: im.tobytes() });

const sinc = (x: number) => (x === 0 ? 1 : sin(PI * x) / (PI * x));
const FILTERS = {
  BILINEAR: (x: number) => max(0, 1 - x),
  BICUBIC: (x: number) =>
    x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0,
  LANCZOS: (x: number) => (x < 3 ? sinc(x) * sinc(x / 3) : 0),
};

test.each(["BILINEAR", "BICUBIC", "LANCZOS"] as const)(
  "%s resampling is a normalised weighted sum",
  (name) => {
    forSeeds(12, (random, context) => {
      const [noise, im] = sample(random);
      const isAcross = random.chance();
      const [from, to] = [isAcross ? im.width : im.height, random.int(1, 40)];
      const weights = range(to).map((i) =>
        range(from).map((j) => FILTERS[name](abs(j + 0.5 - ((i + 0.5) * from) / to) / max(1, from / to))),
      );
      const size = isAcross ? ([to, im.height] as const) : ([im.width, to] as const);
      const expected = pictureOf(...size, (x, y) =>
        range(noise.pixelSize).map((band) => {
          const row = weights[isAcross ? x : y];
          const terms = row.map(
            (weight, j) => weight * (isAcross ? noise.at(j, y, band) : noise.at(x, j, band)),
          );
          return clip(sum(terms) / sum(row));
        }),
      );
      assertSamePicture(pixelsOf(im.resize(size, Image[name])), expected, context, 0.501);
    });
  },
);

test.each(["NEAREST", "BILINEAR"] as const)(
  "%s warping samples at the image of each pixel's centre",
  (name) => {
    forSeeds(12, (random, context) => {
      const [noise, im] = sample(random);
      // Sixteenths are exact in any arithmetic, and the odd offsets keep centres off the edges of pixels.
      const [a, b, d, e] = random.ints(4, -20, 20).map((n) => n / 16);
      const [c, f] = random.ints(2, 2, 12).map((n) => n + 1 / 128);
      const expected = pictureOf(23, 17, (x, y) => {
        const [u, v] = [a * (x + 0.5) + b * (y + 0.5) + c, d * (x + 0.5) + e * (y + 0.5) + f];
        if (u < 0 || v < 0 || u >= im.width || v >= im.height) return range(noise.pixelSize).fill(0);
        if (name === "NEAREST") return noise.pixel(floor(u), floor(v));
        const around = range(4).map((i) => [floor(u - 0.5) + (i & 1), floor(v - 0.5) + (i >> 1)]);
        return range(noise.pixelSize).map((band) =>
          floor(
            sum(
              around.map(([i, j]) => noise.at(i, j, band) * (1 - abs(u - 0.5 - i)) * (1 - abs(v - 0.5 - j))),
            ),
          ),
        );
      });
      const warped = im.transform([23, 17], Image.AFFINE, [a, b, c, d, e, f], Image[name]);
      assertSamePicture(pixelsOf(warped), expected, context);
    });
  },
);

test.each(["whole", "fractional"])("convolving with %s weights keeps the border", (kind) => {
  forSeeds(12, (random, context) => {
    const [noise, im] = sample(random);
    const size = random.pick([3, 5]);
    const reach = size >> 1;
    const weights = random.ints(size * size, -3, 4).map((n) => (kind === "whole" ? n : n / 7));
    const [scale, offset] = [random.pick([1, 8, 13]), random.pick([0, 128])];
    const expected = pictureOf(im.width, im.height, (x, y) => {
      if (x < reach || y < reach || x >= im.width - reach || y >= im.height - reach) return noise.pixel(x, y);
      return range(noise.pixelSize).map((band) => {
        // The kernel's first row weighs the lowest pixels.
        const terms = weights.map(
          (w, i) => w * noise.at(x - reach + (i % size), y + reach - floor(i / size), band),
        );
        return clip(sum(terms) / scale + offset);
      });
    });
    const filtered = im.filter(new ImageFilter.Kernel([size, size], weights, scale, offset));
    assertSamePicture(pixelsOf(filtered), expected, context, 0.501);
  });
});

test("mapping to a palette takes the entry nearest to the top six bits of a colour", () => {
  forSeeds(6, (random, context) => {
    const noise = new Noise(random, 30, 9, 3);
    const palette = new Noise(random, 256, 1, 3);
    const donor = Image.new("P", [1, 1]);
    donor.putpalette(palette.bytes);
    const indices = Image.frombytes("RGB", [30, 9], noise.bytes)
      .quantize({ palette: donor, dither: Image.Dither.NONE })
      .tobytes();
    const entries = range(256).map((index) => palette.pixel(index));
    const distance = ([r, g, b]: number[], entry: number[]) =>
      ((r & ~3) - entry[0]) ** 2 + ((g & ~3) - entry[1]) ** 2 + ((b & ~3) - entry[2]) ** 2;
    assertSamePicture(
      pictureOf(30, 9, (x, y) => distance(noise.pixel(x, y), entries[indices[30 * y + x]])),
      pictureOf(30, 9, (x, y) => {
        const color = noise.pixel(x, y);
        return Math.min(...entries.map((entry) => distance(color, entry)));
      }),
      `squared distances, ${context}`,
    );
  });
});
