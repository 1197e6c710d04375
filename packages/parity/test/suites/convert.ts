import type { Image, Mode } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { type Helpers, MODES, type Suite } from "../../src/record.ts";

const withPalette = (im: Image) => [im, im.getpalette(null), im.info];

/** Few enough colours that boxes tie and k-means empties entries. */
function sparse({ picture }: Helpers, random: Random, mode: "RGB" | "RGBA"): Image {
  const im = picture("P");
  const levels = random.ints(random.int(1, 5), 0, 255);
  im.putpalette(
    random.bytes(4 * random.pick([3, 20, 256])).map(() => (random.chance(0.2) ? 0 : random.pick(levels))),
    "RGBA",
  );
  return im.convert(mode);
}

export const convertPairs: Suite = ({ picture }, random) => {
  const mode = () => (random.chance(0.04) ? "I;16N" : random.pick(MODES));
  return picture(mode()).convert(mode(), { dither: random.maybe(random.pick([0, 0, 1, 3] as const)) });
};

export const convertPalette: Suite = ({ picture }, random) => {
  const im = picture(random.pick(["P", "PA"] as const));
  const rawmode = random.pick(["RGB", "RGBA"]);
  im.putpalette(random.bytes(rawmode.length * random.int(1, 256)), rawmode);
  return withPalette(im.convert(random.maybe(random.pick(MODES.filter((mode) => mode !== "LAB")), 0.9)));
};

export const convertAdaptive: Suite = ({ picture }, random) => {
  const im = picture(random.pick(["1", "L", "P", "RGB", "RGB", "RGBA", "CMYK"] as const));
  return withPalette(im.convert("P", null, null, 1, random.int(0, 257)));
};

export const convertTransparency: Suite = ({ picture, color }, random) => {
  const mode = random.pick(["1", "L", "P", "P", "I", "I;16", "RGB", "RGB"] as const);
  const im = picture(mode, random.size({ empty: false }));
  const alphas = mode === "P" && random.chance() ? random.bytes(random.int(0, 256)) : undefined;
  im.info.transparency = alphas ?? (random.chance(0.8) ? im.getpixel([0, 0]) : color(mode));
  const target = random.pick<Mode | null>([null, "1", "L", "P", "LA", "La", "RGB", "RGBA", "RGBa", "CMYK"]);
  const result = im.convert(target, { palette: random.maybe(1), colors: random.pick([5, 256]) });
  return [result, result.info];
};

export const convertMatrix: Suite = ({ picture, color }, random) => {
  const mode = random.chance(0.9) ? "RGB" : random.pick(["YCbCr", "HSV", "RGBA", "L"] as const);
  const im = picture(mode);
  if (random.chance(0.3)) im.info.transparency = color(mode);
  const target = random.chance(0.96) ? random.pick(["L", "RGB"] as const) : "CMYK";
  const weight = () => (random.chance() ? random.float(-1, 1.5) : random.int(-4, 4) / 4);
  // Four numbers for RGB would make Pillow read memory that it never set.
  const length = target !== "L" ? 12 : random.chance(0.85) ? 4 : random.pick([12, 5]);
  const matrix = Array.from({ length }, (_, i) => weight() * (i % 4 === 3 ? 100 : 1));
  const result = im.convert(target, matrix);
  return [result, result.info];
};

export const quantize: Suite = (scope, random) => {
  const mode = random.pick(["L", "P", "RGB", "RGB", "RGB", "RGB", "RGBA", "RGBA", "LA"] as const);
  const im =
    (mode === "RGB" || mode === "RGBA") && random.chance(0.3)
      ? sparse(scope, random, mode)
      : scope.picture(mode);
  const colors = random.pick([random.int(0, 20), random.int(1, 257), 256]);
  const method = random.maybe(
    random.pick(mode === "RGBA" ? ([0, 2, 2] as const) : ([0, 1, 2] as const)),
    0.8,
  );
  return withPalette(im.quantize(colors, { method, kmeans: random.maybe(random.pick([1, 2, 30])) }));
};

export const quantizeToPalette: Suite = ({ picture }, random) => {
  const palette = picture(random.chance(0.95) ? "P" : "L", [1, 1]);
  if (random.chance(0.8))
    palette.putpalette(random.bytes(3 * random.int(1, 256)).map((level) => level & 0xf8));
  const im = picture(random.pick(["RGB", "RGB", "RGB", "RGB", "L", "RGBA"] as const));
  return withPalette(im.quantize({ palette, dither: random.maybe(0) }));
};

export const remapPalette: Suite = ({ picture, list }, random) => {
  const im = picture(random.pick(["L", "P", "P", "P", "RGB"] as const));
  const order = random.ints(random.int(0, 256), 0, 255);
  if (random.chance()) im.info.transparency = random.int(0, 255);
  const source = random.maybe(random.bytes(random.pick([30, 768, 1024])), 0.3);
  return withPalette(im.remap_palette(list(order), { source_palette: source }));
};
