import { Image, type Mode } from "pillow-ts";
import type { Sharp } from "sharp";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

const { NEAREST, BILINEAR, BICUBIC, LANCZOS } = Image.Resampling;

interface Operation {
  name: string;
  modes: Mode[];
  target?: number;
  ours: (im: Image) => Image;
  /** A method call on the picture. */
  pillow: string;
  sharp?: (pipeline: Sharp) => Sharp;
  jimp?: (image: JimpImage) => unknown;
}

type JimpImage = InstanceType<Parameters<NonNullable<Row["jimp"]>>[0]>;

const COMMON: Mode[] = ["RGB", "L", "RGBA"];
const PERSPECTIVE = [0.9, 0.1, 20, -0.05, 1.1, 10, 0.00003, 0.00005];
const QUAD = [100, 50, 0, 1900, 2400, 2000, 2200, 0];

const operations: Operation[] = [
  {
    name: "resize Lanczos 800x653",
    modes: [...COMMON, "F", "I;16"],
    target: 2.5,
    ours: (im) => im.resize([800, 653], LANCZOS),
    pillow: "resize((800, 653), Image.LANCZOS)",
    sharp: (pipeline) => pipeline.resize(800, 653, { fit: "fill" }),
    jimp: (image) => image.resize({ w: 800, h: 653 }),
  },
  {
    name: "resize bilinear 1600x1300",
    modes: COMMON,
    ours: (im) => im.resize([1600, 1300], BILINEAR),
    pillow: "resize((1600, 1300), Image.BILINEAR)",
    sharp: (pipeline) => pipeline.resize(1600, 1300, { fit: "fill", kernel: "linear" }),
  },
  {
    name: "resize bicubic 4000x3200",
    modes: COMMON,
    ours: (im) => im.resize([4000, 3200], BICUBIC),
    pillow: "resize((4000, 3200), Image.BICUBIC)",
    sharp: (pipeline) => pipeline.resize(4000, 3200, { fit: "fill", kernel: "cubic" }),
  },
  {
    name: "resize nearest 1600x1300",
    modes: ["RGB", "L"],
    ours: (im) => im.resize([1600, 1300], NEAREST),
    pillow: "resize((1600, 1300), Image.NEAREST)",
    sharp: (pipeline) => pipeline.resize(1600, 1300, { fit: "fill", kernel: "nearest" }),
  },
  { name: "reduce 2", modes: [...COMMON, "F"], ours: (im) => im.reduce(2), pillow: "reduce(2)" },
  { name: "reduce 3", modes: ["RGB", "L"], ours: (im) => im.reduce(3), pillow: "reduce(3)" },
  { name: "reduce 8", modes: ["RGB", "L"], ours: (im) => im.reduce(8), pillow: "reduce(8)" },
  {
    name: "rotate 90",
    modes: ["RGB", "L"],
    target: 1,
    ours: (im) => im.rotate(90, { expand: true }),
    pillow: "rotate(90, expand=True)",
    sharp: (pipeline) => pipeline.rotate(270),
    jimp: (image) => image.rotate(90),
  },
  {
    name: "transpose left to right",
    modes: ["RGB", "L"],
    ours: (im) => im.transpose(Image.FLIP_LEFT_RIGHT),
    pillow: "transpose(Image.FLIP_LEFT_RIGHT)",
    sharp: (pipeline) => pipeline.flop(),
    jimp: (image) => image.flip({ horizontal: true }),
  },
  { name: "rotate 30 nearest", modes: ["RGB", "L"], ours: (im) => im.rotate(30), pillow: "rotate(30)" },
  {
    name: "rotate 30 bilinear",
    modes: [...COMMON, "F"],
    target: 1.5,
    ours: (im) => im.rotate(30, BILINEAR),
    pillow: "rotate(30, Image.BILINEAR)",
  },
  {
    name: "rotate 5 bicubic",
    modes: COMMON,
    ours: (im) => im.rotate(5, BICUBIC),
    pillow: "rotate(5, Image.BICUBIC)",
  },
  {
    name: "transform perspective bilinear",
    modes: ["RGB"],
    ours: (im) => im.transform(im.size, Image.PERSPECTIVE, PERSPECTIVE, BILINEAR),
    pillow: `transform(im.size, Image.PERSPECTIVE, (${PERSPECTIVE.join()}), Image.BILINEAR)`,
  },
  {
    name: "transform quad nearest",
    modes: ["RGB"],
    ours: (im) => im.transform(im.size, Image.QUAD, QUAD),
    pillow: `transform(im.size, Image.QUAD, (${QUAD.join()}))`,
  },
];

function rowOf({ name, target, ours, pillow, sharp, jimp }: Operation, mode: Mode): Row {
  const raw = (inputs: Inputs, rawMode: Mode): { data: Buffer; width: number; height: number } => {
    const im = inputs.photo(rawMode);
    return { data: Buffer.from(im.tobytes()), width: im.width, height: im.height };
  };
  const row: Row = {
    name: `${name} ${mode}`,
    target: COMMON.includes(mode) ? target : undefined,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => ours(im);
    },
    pillow: `im = photo("${mode}")\nim.${pillow}`,
  };
  if (sharp && COMMON.includes(mode)) {
    row.sharp = (library, inputs) => {
      const { data, width, height } = raw(inputs, mode);
      const channels = Image.getmodebands(mode) as 1 | 3 | 4;
      const space = mode === "L" ? "b-w" : "srgb";
      return () =>
        sharp(library(data, { raw: { width, height, channels } }))
          .toColourspace(space)
          .raw()
          .toBuffer();
    };
  }
  if (jimp && mode === "RGB") {
    row.jimp = (Jimp, inputs) => {
      const image = new Jimp(raw(inputs, "RGBA"));
      return () => jimp(image.clone());
    };
  }
  return row;
}

export const rows: Row[] = [
  ...operations.flatMap((operation) => operation.modes.map((mode) => rowOf(operation, mode))),
  {
    name: "resize 64x64 to 48x48, 1000 times",
    ours(inputs) {
      const im = inputs.photo().crop([0, 0, 64, 64]);
      return () => Array.from({ length: 1000 }, () => im.resize([48, 48]))[999];
    },
    pillow: "im = photo().crop((0, 0, 64, 64))\n[im.resize((48, 48)) for _ in range(1000)][999]",
  },
];
