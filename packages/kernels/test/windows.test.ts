// Kernels that read a window of pixels, against a loop over that window.
import { test } from "vitest";
import { blurKernel, rankKernel, reduceKernel, transposeKernel } from "../src/index.ts";
import { assertSamePicture, blank, forSeeds, Noise, pictureOf, range, read, sum } from "./helpers.ts";

const windowOf = (
  source: Noise,
  x: number,
  y: number,
  band: number,
  width: number,
  height = width,
): number[] => range(width * height).map((i) => source.at(x + (i % width), y + Math.floor(i / width), band));

test.each([1, 2, 4])("mirroring and transposing pixels of %d bytes", (pixelSize) => {
  forSeeds(10, (random, context) => {
    const [width, height] = random.ints(2, 1, 40);
    const source = new Noise(random, width, height, pixelSize);
    const kernel = transposeKernel.acquire();
    const stride = 64 * pixelSize;
    const input = kernel.place(source.bytes);
    const [mirrored, transposed] = [blank(kernel, 64 * stride), blank(kernel, 64 * stride)];
    kernel.run.mirror(input, mirrored, source.stride, height, pixelSize);
    kernel.run.transpose(input, source.stride, transposed, stride, width, height, pixelSize);
    assertSamePicture(
      read(kernel, mirrored, [width, height, pixelSize]),
      pictureOf(width, height, (x, y) => source.pixel(width - 1 - x, y)),
      `mirror, ${context}`,
    );
    assertSamePicture(
      read(kernel, transposed, [height, width, pixelSize], stride),
      pictureOf(height, width, (x, y) => source.pixel(y, x)),
      `transpose, ${context}`,
    );
  });
});

test.each(["blurRows", "blurColumns"] as const)("%s weighs a box and the two samples beside it", (name) => {
  forSeeds(16, (random, context) => {
    const [width, height, pixelSize] = [...random.ints(2, 1, 24), random.pick([1, 4])];
    const source = new Noise(random, width, height, pixelSize);
    const reach = random.pick([0, 1, 2, 5, 30]);
    const inner = Math.floor(2 ** 24 / (2 * (reach + random.float()) + 1));
    const edge = Math.floor((2 ** 24 - (2 * reach + 1) * inner) / 2);
    const kernel = blurKernel.acquire();
    const stride = 160;
    const [tile, lines, spare] = range(3).map(() => blank(kernel, 32 * stride));
    for (let y = 0; y < height; y++)
      kernel.u8.set(source.bytes.subarray(y * source.stride, (y + 1) * source.stride), tile + y * stride);
    kernel.run.setBox(reach, inner, edge, 1);
    kernel.run.setFolding(0, 0, 0);
    kernel.run[name](tile, stride, width, height, pixelSize, 2 ** pixelSize - 1, lines, spare);

    const expected = pictureOf(width, height, (x, y) =>
      range(pixelSize).map((band) => {
        const at = (i: number) =>
          name === "blurRows" ? source.at(x + i, y, band) : source.at(x, y + i, band);
        const box = sum(range(2 * reach + 1).map((i) => at(i - reach)));
        return Math.round((box * inner + (at(-reach - 1) + at(reach + 1)) * edge) / 2 ** 24);
      }),
    );
    assertSamePicture(read(kernel, tile, [width, height, pixelSize], stride), expected, context);
  });
});

test.each(["least", "greatest", "median of nine", "bisection", "histogram"])("ranks: %s", (method) => {
  forSeeds(8, (random, context) => {
    const size = method === "median of nine" ? 3 : random.pick([3, 5, 7, 11]);
    const [width, height, step] = [random.int(1, 20), random.int(1, 4), random.pick([1, 4])];
    const last = size * size - 1;
    const rank = { least: 0, greatest: last, "median of nine": 4 }[method] ?? random.int(0, last);
    const source = new Noise(random, 128 / step, height + size - 1, step);
    const { stride } = source;
    const kernel = rankKernel.acquire();
    const [input, target] = [kernel.place(source.bytes), blank(kernel, source.bytes.length)];
    const { run } = kernel;
    if (method === "median of nine") run.medianOfNine(input, target, stride, height, step, false);
    else if (method === "bisection") {
      run.orderBytes(input, source.bytes.length);
      run.rankByBisection(input, target, stride, width * step, height, step, size, false, rank);
      run.orderBytes(target, height * stride);
    } else if (method === "histogram") {
      for (const at of range(height).flatMap((y) => range(step).map((band) => y * stride + band)))
        run.rankByHistogram(input + at, target + at, stride, width, step, size, rank);
    } else run.extremeOfWindows(input, target, stride, height, step, size, false, rank === last);

    const expected = pictureOf(width, height, (x, y) =>
      range(step).map((band) => Uint8Array.from(windowOf(source, x, y, band, size)).sort()[rank]),
    );
    assertSamePicture(read(kernel, target, [width, height, step], stride), expected, context);
  });
});

test("reducing averages cells, by a reciprocal of 24 bits", () => {
  forSeeds(30, (random, context) => {
    const [across, down, count, pixelSize] = [
      ...random.ints(2, 1, 7),
      random.int(1, 40),
      random.pick([1, 4]),
    ];
    const source = new Noise(random, across * count, down, pixelSize);
    const area = across * down;
    const kernel = reduceKernel.acquire();
    const [sums, target] = [blank(kernel, 2 * source.stride + 512), blank(kernel, count * pixelSize)];
    kernel.run.sumColumns(kernel.place(source.bytes), source.stride, source.stride, down, sums);
    kernel.run.average(sums, 2, target, count, across, area, pixelSize);
    const reciprocal = Math.floor(Math.fround(2 ** 24 / area)) / 2 ** 24;
    const expected = pictureOf(count, 1, (x) =>
      range(pixelSize).map((band) =>
        Math.floor((sum(windowOf(source, x * across, 0, band, across, down)) + (area >> 1)) * reciprocal),
      ),
    );
    assertSamePicture(read(kernel, target, [count, 1, pixelSize]), expected, context);
  });
});
