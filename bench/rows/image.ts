import { Image, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

/** A row on the picture `a` and its upside-down copy `b`, with the L image `mask`. */
function row(
  name: string,
  mode: Mode,
  python: string,
  work: (a: Image, b: Image, mask: Image) => unknown,
): Row {
  return {
    name,
    ours(inputs) {
      const a = inputs.photo(mode);
      const [b, mask] = [a.transpose(Image.FLIP_TOP_BOTTOM), inputs.photo("L")];
      return () => work(a, b, mask);
    },
    pillow: `a = photo("${mode}"); b = a.transpose(Image.FLIP_TOP_BOTTOM); mask = photo("L")\n${python}`,
  };
}

const darker = Array.from({ length: 768 }, (_, i) => (i & 255) >> 1);

export const rows: Row[] = [
  {
    ...row("alpha_composite", "RGBA", "Image.alpha_composite(a, b)", (a, b) => Image.alpha_composite(a, b)),
    target: 2,
  },
  {
    name: "alpha_composite on an opaque image",
    target: 2,
    ours(inputs) {
      const [lower, upper] = [
        inputs.photo().convert("RGBA"),
        inputs.photo("RGBA").transpose(Image.FLIP_TOP_BOTTOM),
      ];
      return () => Image.alpha_composite(lower, upper);
    },
    pillow:
      "a = photo().convert('RGBA'); b = photo('RGBA').transpose(Image.FLIP_TOP_BOTTOM)\nImage.alpha_composite(a, b)",
  },
  row("composite through a mask", "RGB", "Image.composite(a, b, mask)", (a, b, mask) =>
    Image.composite(a, b, mask),
  ),
  row("blend", "RGB", "Image.blend(a, b, 0.3)", (a, b) => Image.blend(a, b, 0.3)),
  row("split", "RGB", "a.split()", (a) => a.split()),
  row("merge", "L", "Image.merge('RGB', (a, b, mask))", (a, b, mask) => Image.merge("RGB", [a, b, mask])),
  row("putalpha", "RGBA", "a.putalpha(mask) or a", (a, _, mask) => (a.putalpha(mask), a)),
  row("point", "RGB", "a.point([i // 2 for i in range(256)] * 3)", (a) => a.point(darker)),
  row("histogram", "RGB", "a.histogram()", (a) => a.histogram()),
  row("getextrema", "RGB", "a.getextrema()", (a) => a.getextrema()),
  row(
    "getpixel, 100,000 calls",
    "RGB",
    "sum(a.getpixel((i & 511, i >> 9))[1] for i in range(100000))",
    (a) => {
      let sum = 0;
      for (let i = 0; i < 100_000; i++) sum += a.getpixel<number[]>([i & 511, i >> 9])[1];
      return sum;
    },
  ),
];
