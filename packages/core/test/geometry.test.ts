import { Image, ImageTransform, type Mode, type Size, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { cos, sin } from "../../pixels/src/geometry/trigonometry.ts";

const { NEAREST, BILINEAR, BICUBIC, LANCZOS, BOX } = Image.Resampling;

function noise(mode: Mode, size: Size, seed = 1): Image {
  const bytes = Image.new(mode, size).tobytes();
  for (let i = 0; i < bytes.length; i++) bytes[i] = (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24;
  return Image.frombytes(mode, size, bytes);
}

function grid(im: Image): string[] {
  const text = String.fromCharCode(...im.tobytes());
  return Array.from({ length: im.height }, (_, y) => text.slice(y * im.width, (y + 1) * im.width));
}

function expectSame(actual: Image, expected: Image): void {
  expect([actual.mode, actual.size]).toEqual([expected.mode, expected.size]);
  expect(Buffer.compare(actual.tobytes(), expected.tobytes())).toBe(0);
}

const letters = (): Image => Image.frombytes("L", [3, 2], Buffer.from("abcdef"));

describe("transpose", () => {
  test.each([
    ["FLIP_LEFT_RIGHT", ["cba", "fed"]],
    ["FLIP_TOP_BOTTOM", ["def", "abc"]],
    ["ROTATE_90", ["cf", "be", "ad"]],
    ["ROTATE_180", ["fed", "cba"]],
    ["ROTATE_270", ["da", "eb", "fc"]],
    ["TRANSPOSE", ["ad", "be", "cf"]],
    ["TRANSVERSE", ["fc", "eb", "da"]],
  ] as const)("%s", (name, rows) => {
    expect(grid(letters().transpose(Image.Transpose[name]))).toEqual(rows);
  });

  test.each(["L", "I;16", "RGBA"] as const)(
    "agrees with an affine quarter turn across tiles in %s",
    (mode) => {
      const im = noise(mode, [2243, 565]);
      expectSame(
        im.transpose(Image.ROTATE_90),
        im.transform([565, 2243], Image.AFFINE, [0, -1, 2243, 1, 0, 0]),
      );
    },
  );
});

describe("resize", () => {
  test("rounds between the passes, whatever the panels", () => {
    const im = noise("RGB", [20011, 13]);
    expectSame(im.resize([15000, 7], LANCZOS), im.resize([15000, 13], LANCZOS).resize([15000, 7], LANCZOS));
  });

  test.each([
    ["RGBA", "RGBa"],
    ["LA", "La"],
  ] as const)("mixes %s as %s", (mode, premultiplied) => {
    const im = noise(mode, [300, 300]);
    expectSame(im.resize([301, 299]), im.convert(premultiplied).resize([301, 299]).convert(mode));
    expectSame(im.reduce(3), im.convert(premultiplied).reduce(3).convert(mode));
    expectSame(im.rotate(20, BICUBIC), im.convert(premultiplied).rotate(20, BICUBIC).convert(mode));
  });

  test("treats big-endian samples as numbers", () => {
    const swapped = (im: Image): Image =>
      Image.frombytes("I;16B", im.size, Buffer.from(im.tobytes()).swap16());
    const im = noise("I;16", [37, 21]);
    expectSame(swapped(im).resize([20, 30]), swapped(im.resize([20, 30])));
    expectSame(swapped(im).rotate(20, BICUBIC), swapped(im.rotate(20, BICUBIC)));
  });

  test("keeps the palette of a PA image", () => {
    const im = noise("PA", [8, 8]);
    im.putpalette([1, 2, 3, 4, 5, 6]);
    expect(im.resize([3, 3]).getpalette()).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test.each([
    ["a box on the right edge", [3, 2], NEAREST, [3, 0, 3, 2]],
    ["a box on the bottom edge", [3, 2], NEAREST, [0, 2, 3, 2]],
    ["a source with no columns", [0, 2], BICUBIC, undefined],
    ["a source with no rows", [3, 0], BICUBIC, undefined],
  ] as const)("gives black for %s, even in a used block", (_, size, filter, box) => {
    const [source, black] = [Image.new("L", size, 99), Image.new("L", [8, 8])];
    const blocksMax = Image.core.get_blocks_max();
    Image.core.clear_cache();
    Image.core.set_blocks_max(1);
    try {
      Image.new("L", [8, 8], 255).close();
      expectSame(source.resize([8, 8], filter, box), black);
    } finally {
      Image.core.set_blocks_max(blocksMax);
    }
  });

  test("shows nothing of an earlier call", () => {
    Image.new("F", [64, 64], NaN).resize([31, 31]);
    expectSame(Image.new("F", [9, 5], 2).resize([4, 3], BOX), Image.new("F", [4, 3], 2));
  });
});

describe("reduce", () => {
  test("averages the smaller cells at the edges by their own area", () => {
    const im = Image.frombytes("L", [3, 3], Uint8Array.of(0, 10, 100, 20, 30, 200, 7, 9, 255));
    expect([...im.reduce(2).tobytes()]).toEqual([15, 150, 8, 255]);
  });

  test("gives the same in panels as in one piece", () => {
    const im = noise("RGB", [70001, 4]);
    expectSame(im.reduce(3).crop([21000, 0, 23334, 2]), im.reduce(3, [63000, 0, 70001, 4]));
  });

  test("refuses cells too large for its arithmetic", () => {
    expect(() => Image.new("L", [4097, 4096]).reduce(5000)).toThrow(/reduce in two steps/);
  });
});

describe("thumbnail", () => {
  test("keeps the proportions and never enlarges", () => {
    const im = Image.new("RGB", [300, 200]);
    im.thumbnail([400, 400]);
    expect(im.size).toEqual([300, 200]);
    im.thumbnail([100, 100]);
    expect(im.size).toEqual([100, 67]);
  });

  test("lets a JPEG decode at a smaller size", () => {
    const file = noise("L", [400, 400]).toBuffer("JPEG");
    const [im, drafted] = [Image.open(file), Image.open(file)];
    im.thumbnail([40, 40]);
    drafted.draft(null, [80, 80]);
    expect(drafted.size).toEqual([100, 100]);
    expectSame(im, drafted.resize([40, 40]));
  });
});

describe("transform", () => {
  const shift = [1, 0, 1, 0, 1, 0];

  test("takes a method as a constant, an ImageTransform, or anything with getdata", () => {
    const described = { getdata: () => [Image.AFFINE, shift] as const };
    const fillcolor = ".".charCodeAt(0);
    expect(grid(letters().transform([3, 2], Image.AFFINE, shift, { fillcolor }))).toEqual(["bc.", "ef."]);
    expect(grid(letters().transform([2, 2], new ImageTransform.AffineTransform(shift)))).toEqual([
      "bc",
      "ef",
    ]);
    expect(grid(letters().transform([2, 2], described))).toEqual(["bc", "ef"]);
    expect(grid(letters().transform([2, 2], described, { resample: NEAREST }))).toEqual(["bc", "ef"]);
  });

  test("hands a handler premultiplied pixels when it is to mix them", () => {
    const calls: unknown[] = [];
    class Recorder extends Image.ImageTransformHandler {
      transform(size: Size, image: Image, options: object): Image {
        calls.push([image.mode, options]);
        return image.resize(size);
      }
    }
    expect(noise("RGBA", [4, 4]).transform([2, 2], new Recorder(), { resample: BILINEAR }).mode).toBe("RGBA");
    expect(calls).toEqual([["RGBa", { resample: BILINEAR, fill: 1 }]]);
  });

  test("interpolates 16-bit samples whole", () => {
    const im = noise("I;16", [30, 20]);
    expectSame(im.rotate(10, BILINEAR).convert("I"), im.convert("I").rotate(10, BILINEAR));
  });

  // Single bands are always sampled in doubles, so they check the fixed-point estimate of whole pixels.
  test.each([
    ["a turn", [0.866, 0.5, -20.3, -0.5, 0.866, 40.1]],
    ["halves", [1, 0, 0.5, 0, 1, 0.5]],
    ["thirds", [1 / 3, 0, 0, 0, 1 / 3, 0]],
    ["positions just past the centres", [1, 0, 1e-9, 0, 1, 1e-6]],
    ["positions just short of the centres", [1, 0, -1e-9, 0, 1, -1e-6]],
  ])("interpolates whole pixels as it does their bands, under %s", (_, matrix) => {
    const warp = (im: Image): Image => im.transform([203, 150], Image.AFFINE, matrix, BILINEAR);
    for (const mode of ["RGB", "CMYK", "La"] as const) {
      const rough = noise(mode, [190, 140]);
      const nearlyFlat = Image.frombytes(
        mode,
        rough.size,
        rough.tobytes().map((byte) => (byte < 40 ? 254 : 255)),
      );
      for (const im of [rough, nearlyFlat]) {
        const bands = im.split().map(warp);
        warp(im)
          .split()
          .forEach((band, i) => expectSame(band, bands[i]));
      }
    }
  });

  test("splits tiles that see too much of the source", () => {
    const im = noise("RGB", [1500, 1500]);
    const small = im.transform([15, 15], Image.PERSPECTIVE, [100, 0, 0, 0, 100, 0, 0, 0]);
    expectSame(small, im.resize([15, 15], NEAREST));
  });

  test("leaves out pixels whose position overflows", () => {
    const matrix = [1e308, -1e308, 1e300, 1e308, 1e308, 1e300];
    expectSame(noise("L", [9, 9]).transform([5, 5], Image.AFFINE, matrix, BICUBIC), Image.new("L", [5, 5]));
  });
});

const operations: Record<string, (im: Image) => Image> = {
  resize: (im) => im.resize([11, 50]),
  nearest: (im) => im.resize([11, 50], NEAREST),
  reduce: (im) => im.reduce(3),
  rotate: (im) => im.rotate(33, BILINEAR),
  transpose: (im) => im.transpose(Image.TRANSVERSE),
  flip: (im) => im.transpose(Image.FLIP_TOP_BOTTOM),
};

describe.each(Object.entries(operations))("%s", (_, operation) => {
  test("reads a borrowed buffer from the bottom up", () => {
    const im = Image.frombuffer("RGBA", [33, 19], noise("RGBA", [33, 19]).tobytes(), "raw", "RGBA", 0, -1);
    expect(im.readonly).toBe(true);
    expectSame(operation(im), operation(im.copy()));
  });

  test("refuses a closed image", () => {
    const im = noise("L", [5, 5]);
    im.close();
    expect(() => operation(im)).toThrow(ValueError);
  });
});

test("sines and cosines are rounded correctly", () => {
  const ONE = 1n << 200n;
  const series = (angle: number, firstPower: 0n | 1n): number => {
    const x = BigInt(angle * 2 ** 200);
    let sum = 0n;
    for (let n: bigint = firstPower, term = n ? x : ONE; term !== 0n; n += 2n) {
      sum += term;
      term = (-term * x * x) / ONE / ONE / ((n + 1n) * (n + 2n));
    }
    return Number(sum) / 2 ** 200;
  };
  for (let degrees = -540; degrees <= 540; degrees += 0.75) {
    const angle = degrees * (Math.PI / 180);
    expect([sin(angle), cos(angle)]).toEqual([series(angle, 1n), series(angle, 0n)]);
  }
});
