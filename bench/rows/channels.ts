import { Image, ImageChops, ImageMath, ImageMorph, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

/** A row on the picture `a` and its mirror image `b`. */
function row(name: string, mode: Mode, python: string, work: (a: Image, b: Image) => unknown): Row {
  return {
    name,
    ours(inputs) {
      const a = inputs.photo(mode);
      const b = a.transpose(Image.FLIP_LEFT_RIGHT);
      return () => work(a, b);
    },
    pillow: `a = photo("${mode}"); b = a.transpose(Image.FLIP_LEFT_RIGHT)\n${python}`,
  };
}

function math(expression: string, target?: number): Row {
  const python = `ImageMath.unsafe_eval("${expression}", a=a, b=b)`;
  return {
    ...row(`ImageMath ${expression}`, "L", python, (a, b) => ImageMath.unsafe_eval(expression, { a, b })),
    target,
  };
}

const dilation = new ImageMorph.MorphOp({ op_name: "dilation8" });

export const rows: Row[] = [
  ...(["difference", "add", "multiply", "soft_light", "overlay"] as const).map((name) =>
    row(`ImageChops.${name}`, "RGB", `ImageChops.${name}(a, b)`, (a, b) => ImageChops[name](a, b)),
  ),
  row("ImageChops.add, scaled", "RGB", "ImageChops.add(a, b, 1.5, 9)", (a, b) =>
    ImageChops.add(a, b, 1.5, 9),
  ),
  row("ImageChops.invert", "RGB", "ImageChops.invert(a)", (a) => ImageChops.invert(a)),
  row(
    "ImageMorph dilation8",
    "1",
    "from PIL import ImageMorph; op = ImageMorph.MorphOp(op_name='dilation8')\nop.apply(a)",
    (a) => dilation.apply(a),
  ),
  math("convert((a*3+b)/4, 'L')", 10),
  math("convert(a*b/255, 'L')"),
  math("(float(a)-b) / (float(a)+b)"),
  math("(float(a)/255) ** 2.2"),
];
