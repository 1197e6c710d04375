import type { JimpInstance } from "jimp";
import { ImageFilter, type Mode } from "pillow-ts";
import type sharp from "sharp";
import type { Row } from "../row.ts";

const { BoxBlur, Color3DLUT, GaussianBlur, Kernel, MaxFilter, MedianFilter, ModeFilter, UnsharpMask } =
  ImageFilter;

type Pipeline = ReturnType<typeof sharp>;

interface Options {
  target?: number;
  /** The filter in Python, where that is not the row's name. */
  python?: string;
  sharp?: (pipeline: Pipeline) => Pipeline;
}

function row(name: string, mode: Mode, filter: ImageFilter.Filter, options: Options = {}): Row {
  const { target, python = name, sharp: stage } = options;
  return {
    name: `filter ${name} ${mode}`,
    target,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => im.filter(filter);
    },
    pillow: `im = photo("${mode}"); f = ImageFilter.${python}\nim.filter(f)`,
    sharp:
      stage &&
      ((library, inputs) => {
        const im = inputs.photo(mode);
        const raw = { width: im.width, height: im.height, channels: im.getbands().length as 1 | 3 | 4 };
        const data = im.tobytes();
        const space = mode === "L" ? "b-w" : "srgb";
        return () => stage(library(data, { raw })).toColourspace(space).raw().toBuffer();
      }),
  };
}

const SHARPEN = [-2, -2, -2, -2, 32, -2, -2, -2, -2];
const UNEVEN = [0.031, 0.12, 0.052, 0.11, 0.37, 0.13, 0.043, 0.097, 0.047];

export const rows: Row[] = [
  {
    ...row("GaussianBlur(5)", "RGB", new GaussianBlur(5), { target: 4, sharp: (im) => im.blur(5) }),
    jimp(library, inputs) {
      const im = inputs.photo("RGBA");
      const bitmap = { width: im.width, height: im.height, data: Buffer.from(im.tobytes()) };
      const picture = library.fromBitmap(bitmap) as JimpInstance;
      return () => picture.clone().blur(5);
    },
  },
  ...(["L", "RGBA"] as const).map((mode) =>
    row("GaussianBlur(5)", mode, new GaussianBlur(5), { target: 4, sharp: (im) => im.blur(5) }),
  ),
  row("GaussianBlur(100)", "RGB", new GaussianBlur(100), { sharp: (im) => im.blur(100) }),
  row("BoxBlur(2)", "RGB", new BoxBlur(2)),
  row("UnsharpMask()", "RGB", new UnsharpMask(), { sharp: (im) => im.sharpen({ sigma: 2 }) }),
  ...(["L", "RGB", "RGBA"] as const).flatMap((mode) => [
    row("SHARPEN", mode, new ImageFilter.SHARPEN(), {
      target: 3,
      sharp: (im) => im.convolve({ width: 3, height: 3, kernel: SHARPEN }),
    }),
    row("Kernel 3x3 of floats", mode, new Kernel([3, 3], UNEVEN), {
      python: `Kernel((3, 3), [${UNEVEN.join(", ")}])`,
    }),
    row("MedianFilter(3)", mode, new MedianFilter(3), { target: 10, sharp: (im) => im.median(3) }),
  ]),
  row("SMOOTH", "RGB", new ImageFilter.SMOOTH(), { target: 3 }),
  row("DETAIL", "RGB", new ImageFilter.DETAIL(), { target: 3 }),
  row("BLUR", "RGB", new ImageFilter.BLUR()),
  row("SMOOTH_MORE", "RGB", new ImageFilter.SMOOTH_MORE()),
  row("MedianFilter(5)", "L", new MedianFilter(5), { sharp: (im) => im.median(5) }),
  row("MedianFilter(5)", "F", new MedianFilter(5)),
  row("MedianFilter(13)", "L", new MedianFilter(13)),
  row("MaxFilter(5)", "L", new MaxFilter(5)),
  row("ModeFilter(3)", "L", new ModeFilter(3)),
  row(
    "Color3DLUT",
    "RGB",
    Color3DLUT.generate(17, (r, g, b) => [g * b, r, 1 - b]),
    {
      python: "Color3DLUT.generate(17, lambda r, g, b: (g * b, r, 1 - b))",
    },
  ),
];
