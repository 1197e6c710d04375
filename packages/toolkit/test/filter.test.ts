import { Image, ImageFilter, type Mode, type Size, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";

function noise(mode: Mode, [width, height]: Size): Image {
  let state = 1;
  const bytes = new Uint8Array(width * height * Image.getmodebands(mode));
  return Image.frombytes(
    mode,
    [width, height],
    bytes.map(() => (state = Math.imul(state, 1664525) + 1013904223) >>> 24),
  );
}

const isSame = (a: Image, b: Image) =>
  a.size.join() === b.size.join() && Buffer.compare(a.tobytes(), b.tobytes()) === 0;

/** One pass of the box blur on an L image, straight from its definition. */
function slowBoxAcross(im: Image, radius: number): Image {
  const [reach, source] = [Math.floor(radius), im.tobytes()];
  const inner = Math.floor(Math.fround(2 ** 24 / (2 * radius + 1)));
  const edge = Math.floor((2 ** 24 - (2 * reach + 1) * inner) / 2);
  const blurred = source.map((_, i) => {
    const x = i % im.width;
    const at = (step: number) => source[i - x + Math.min(Math.max(x + step, 0), im.width - 1)];
    let total = 2 ** 23 + edge * (at(-reach - 1) + at(reach + 1));
    for (let step = -reach; step <= reach; step++) total += inner * at(step);
    return Math.floor(total / 2 ** 24);
  });
  return Image.frombytes("L", im.size, blurred);
}

describe("tiles leave no seams", () => {
  test("a box blur equals its definition", () => {
    const im = noise("L", [16400, 322]);
    const across = slowBoxAcross(im, 1.5).transpose(Image.TRANSPOSE);
    const expected = slowBoxAcross(across, 2.25).transpose(Image.TRANSPOSE);
    expect(isSame(im.filter(new ImageFilter.BoxBlur([1.5, 2.25])), expected)).toBe(true);
  });

  test("a wide blur equals its two axes in turn", () => {
    const im = noise("RGBA", [1400, 1300]);
    const inTurn = im
      .filter(new ImageFilter.GaussianBlur([70, 0]))
      .filter(new ImageFilter.GaussianBlur([0, 70]));
    expect(isSame(im.filter(new ImageFilter.GaussianBlur(70)), inTurn)).toBe(true);
  });

  test.each([
    new ImageFilter.GaussianBlur(3),
    new ImageFilter.SMOOTH(),
    new ImageFilter.SMOOTH_MORE(),
    new ImageFilter.MedianFilter(3),
    new ImageFilter.RankFilter(5, 7),
    new ImageFilter.MaxFilter(7),
    new ImageFilter.ModeFilter(5),
  ])("$name gives the same around a corner of tiles as on a small crop", (filter) => {
    const im = noise("RGB", [6144, 330]);
    const expected = im.crop([3042, 135, 3102, 195]).filter(filter).crop([15, 15, 45, 45]);
    expect(isSame(im.filter(filter).crop([3057, 150, 3087, 180]), expected)).toBe(true);
  });
});

describe("kernels", () => {
  test.each(["I;16", "I;16B"] as const)("%s keeps all 16 bits, and clips", (mode) => {
    const im = Image.new(mode, [3, 3], 40_000);
    const scaled = (gain: number) =>
      im.filter(new ImageFilter.Kernel([3, 3], [0, 0, 0, 0, gain, 0, 0, 0, 0], 1)).getpixel([1, 1]);
    expect([1, 0.5, 2, -1].map(scaled)).toEqual([40_000, 20_000, 65_535, 0]);
  });

  test("a subclass may give filterargs on its instances", () => {
    class Double extends ImageFilter.BuiltinFilter {
      override filterargs = [[3, 3], 1, 0, [0, 0, 0, 0, 2, 0, 0, 0, 0]] as const;
    }
    expect([...Image.new("L", [3, 3], 7).filter(Double).tobytes()]).toEqual([7, 7, 7, 7, 14, 7, 7, 7, 7]);
  });
});

describe("user filters", () => {
  test("a Filter sees each band, and a MultibandFilter the whole", () => {
    const seen: string[] = [];
    const halve = (image: Image) => (seen.push(image.mode), image.point((value) => value >> 1));
    class ByBand extends ImageFilter.Filter {
      filter = halve;
    }
    class Whole extends ImageFilter.MultibandFilter {
      filter = halve;
    }
    const im = Image.new("RGB", [2, 2], [10, 20, 30]);
    im.info.dpi = [300, 300];
    for (const filter of [ByBand, new Whole()]) {
      expect(im.filter(filter).getpixel([1, 1])).toEqual([5, 10, 15]);
      expect(im.filter(filter).info).toEqual({ dpi: [300, 300] });
    }
    expect(seen.join("")).toBe("LLLLLLRGBRGB");
  });

  test("an overridden rank filter gets single bands", () => {
    const seen: string[] = [];
    class Opening extends ImageFilter.MinFilter {
      override filter(image: Image) {
        seen.push(image.mode);
        return super.filter(image).filter(ImageFilter.MaxFilter);
      }
    }
    const im = noise("LA", [9, 9]);
    expect(isSame(im.filter(Opening), im.filter(ImageFilter.MinFilter).filter(ImageFilter.MaxFilter))).toBe(
      true,
    );
    expect(seen).toEqual(["L", "L"]);
  });

  test("the result is never the input, and must be an image", () => {
    class Nothing extends ImageFilter.Filter {
      filter = (image: Image) => image;
    }
    const im = Image.new("L", [1, 1]);
    expect(im.filter(Nothing)).not.toBe(im);
    expect(() => im.filter({ filter: () => null } as never)).toThrow(TypeError);
    expect(() => im.filter("BLUR" as never)).toThrow(TypeError);
  });
});

describe("edge cases", () => {
  const filters = [
    ImageFilter.BLUR,
    ImageFilter.GaussianBlur,
    ImageFilter.UnsharpMask,
    ImageFilter.MedianFilter,
    ImageFilter.ModeFilter,
  ];

  test.each(filters)("%o takes empty and bottom-up images, and refuses closed ones", (filter) => {
    expect(Image.new("RGB", [0, 5]).filter(filter).size).toEqual([0, 5]);
    expect(Image.new("L", [5, 0]).filter(filter).size).toEqual([5, 0]);
    const bottomUp = Image.frombuffer("L", [20, 9], noise("L", [20, 9]).tobytes(), "raw", "L", 0, -1);
    expect(isSame(bottomUp.filter(filter), bottomUp.copy().filter(filter))).toBe(true);
    bottomUp.close();
    expect(() => bottomUp.filter(filter)).toThrow(ValueError);
  });

  test("a rank filter of size 1 copies, and a vast one is refused", () => {
    const im = noise("L", [5, 5]);
    expect(isSame(im.filter(new ImageFilter.MedianFilter(1)), im)).toBe(true);
    expect(() => im.filter(new ImageFilter.MedianFilter(2049))).toThrow(/limit of 2047/);
  });

  test("a radius must be finite", () => {
    expect(() => noise("L", [5, 5]).filter(new ImageFilter.GaussianBlur(NaN))).toThrow(ValueError);
  });
});
