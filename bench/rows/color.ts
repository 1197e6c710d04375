import type { JimpInstance } from "jimp";
import { Image, ImageEnhance, ImageOps, ImageStat, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

/** A row that runs on the picture in `mode`, which Python knows as `im`. */
function row(name: string, mode: Mode, work: (im: Image) => unknown, python: string): Row {
  return {
    name,
    target: 1,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => work(im);
    },
    pillow: `im = photo('${mode}')\n${python}`,
  };
}

const PAIRS = `RGBA>L RGBA>LA RGBA>RGB RGBA>RGBa RGB>RGBA RGB>F RGB>1 RGB>P RGB>CMYK RGB>YCbCr RGB>HSV RGB>LAB
  L>RGB L>1 L>I L>F P>L P>RGB PA>RGBA LA>L RGBa>RGBA CMYK>RGB YCbCr>RGB HSV>RGB I>L I>I;16 I;16>L F>L F>I`;
const SEPIA = [0.393, 0.769, 0.189, 0, 0.349, 0.686, 0.168, 0, 0.272, 0.534, 0.131, 0];

export const rows: Row[] = [
  {
    ...row("convert RGB to L", "RGB", (im) => im.convert("L"), "im.convert('L')"),
    sharp(sharp, inputs) {
      const im = inputs.photo();
      const [data, raw] = [im.tobytes(), { width: im.width, height: im.height, channels: 3 } as const];
      return () => sharp(data, { raw }).greyscale().raw().toBuffer();
    },
    jimp(Jimp, inputs) {
      const im = inputs.photo("RGBA");
      const picture = Jimp.fromBitmap({
        data: Buffer.from(im.tobytes()),
        width: im.width,
        height: im.height,
      }) as JimpInstance;
      return () => picture.clone().greyscale();
    },
  },
  ...PAIRS.split(/\s+/).map((pair) => {
    const [from, to] = pair.split(">") as Mode[];
    return row(`convert ${from} to ${to}`, from, (im) => im.convert(to), `im.convert('${to}')`);
  }),
  row(
    "convert RGB to P, no dither",
    "RGB",
    (im) => im.convert("P", { dither: 0 }),
    "im.convert('P', dither=0)",
  ),
  row("convert by matrix", "RGB", (im) => im.convert("RGB", SEPIA), `im.convert('RGB', (${SEPIA.join()}))`),

  row("quantize, median cut", "RGB", (im) => im.quantize(), "im.quantize()"),
  row("quantize, maximum coverage", "RGB", (im) => im.quantize(32, 1), "im.quantize(32, 1)"),
  row("quantize, k-means", "RGB", (im) => im.quantize(32, 0, 200000), "im.quantize(32, 0, 200000)"),
  row("quantize, fast octree", "RGB", (im) => im.quantize(256, 2), "im.quantize(256, 2)"),
  row("quantize RGBA", "RGBA", (im) => im.quantize(), "im.quantize()"),

  row("ImageOps.invert", "RGB", ImageOps.invert, "ImageOps.invert(im)"),
  row("ImageOps.autocontrast", "RGB", (im) => ImageOps.autocontrast(im, 2), "ImageOps.autocontrast(im, 2)"),
  row(
    "ImageOps.colorize",
    "L",
    (im) => ImageOps.colorize(im, "navy", "gold"),
    "ImageOps.colorize(im, 'navy', 'gold')",
  ),
  ...(["Color", "Contrast", "Brightness", "Sharpness"] as const).map((name) =>
    row(
      `ImageEnhance.${name}`,
      "RGB",
      (im) => new ImageEnhance[name](im).enhance(1.5),
      `ImageEnhance.${name}(im).enhance(1.5)`,
    ),
  ),
  row("ImageStat", "RGB", (im) => new ImageStat.Stat(im).median, "ImageStat.Stat(im).median"),
];
