import { Image, ImageColor, ImageMath, ImagePalette } from "pillow-ts";
import { latin1, mutateText, textOf } from "../mutate.ts";
import { isSyntaxError, type Target } from "../target.ts";
import { picture } from "./pictures.ts";

const MATH_WORDS =
  `a b f c + - * / // % ** << >> & | ^ ~ < == , and or not if else 'L' 'F' '1' 'RGB' abs min convert float int
  True None 0.0 -2147483648 1e999 9**99 a.im`.split(/\s+/);
/** How the engine words its own TypeErrors. Ours stand for Python's, as for a float that is shifted. */
const ENGINE_MESSAGE = /^Cannot |is not (a function|iterable|a constructor)|BigInt/;

export const math: Target = {
  seeds: () =>
    [
      "convert((a * 3 + b) / 4, 'L')",
      "min(a, b) << 2 | ~b & 0xff ^ a >> 1",
      "float(a) ** 0.5 % f - abs(-f)",
      "a if not b < 3 <= 4 and f else max(int(f), 7 // 2) or 1",
      "equal(a, b) + notequal(b, 2 ** 8) * convert(c, 'I')",
      "(1 << 40) % 7 + 2.5e3 // -3 - int(1.5) ** -2",
    ].map(latin1),
  damage: (seed, random) => mutateText(seed, random, MATH_WORDS),
  use(input, probe, random) {
    const [a, b, f, c] = (["L", "I", "F", "RGB"] as const).map((mode) =>
      picture(mode, random, [random.int(1, 6), 2]),
    );
    const result = ImageMath.unsafe_eval<unknown>(textOf(input), { a, b, f, c });
    probe(() => (result instanceof Image ? result.tobytes() : result));
  },
  allows: (error) =>
    isSyntaxError(error) || (error instanceof TypeError && !ENGINE_MESSAGE.test(error.message)),
};

export const color: Target = {
  seeds: () =>
    [
      "red",
      "#f80",
      "#ff880040",
      "rgb(1, 2, 3)",
      "rgb(10%, 20%, 30%)",
      "rgba(1,2,3,4)",
      "hsl(120, 50.5%, 25%)",
      "hsv(0,0%,100%)",
    ].map(latin1),
  damage: mutateText,
  use(input, probe, random) {
    const [text, mode] = [
      textOf(input),
      random.pick(["1", "L", "LA", "P", "RGBA", "HSV", "I", "F"] as const),
    ];
    if (!ImageColor.getrgb(text).every(Number.isFinite)) throw new Error("a band is not a number");
    probe(() => ImageColor.getcolor(text, mode));
    probe(() => Image.new(mode, [1, 1], text).tobytes());
  },
};

export const palette: Target = {
  seeds: () =>
    [
      "GIMP Palette\nName: few\nColumns: 2\n# note\n0 10 20 dark\n255 128 0\n",
      "GIMP Gradient\nName: two\n2\n0 0.25 0.5 0 0 0 1 1 0 0 1 1 0\n0.5 0.7 1 1 0 0 1 1 1 1 0 3 0\n",
      "# Palette\n0 1 2 3\n7 128\n255 4 5 6\n",
      "0 1 2 3 4\n1 5 6 7 8\n",
    ].map(latin1),
  damage: mutateText,
  use(input, probe) {
    const im = Image.new("P", [1, 1], 1);
    im.putpalette(...ImagePalette.load(input));
    probe(() => im.palette?.tobytes());
  },
};
