import type { Image, Mode, Size } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { type Helpers, MODES, type Suite } from "../../src/record.ts";

// Pillow's histogram of a 16-bit image counts the wrong bytes.
const MEASURED_MODES = MODES.filter((mode) => !mode.startsWith("I;16"));

const tonalMode = (random: Random): Mode =>
  random.pick(random.chance(0.85) ? (["L", "RGB"] as const) : MEASURED_MODES);

function maybeMask({ picture }: Helpers, random: Random, size: Size): Image | undefined {
  return random.chance(0.3) ? picture(random.pick(["1", "L"] as const), size) : undefined;
}

export const opsTones: Suite = ({ ImageOps, picture }, random) => {
  const im = picture(random.chance(0.1) ? "1" : tonalMode(random));
  return random.pick([
    () => ImageOps.invert(im),
    () => ImageOps.grayscale(im),
    () => ImageOps.posterize(im, random.int(-1, 9)),
    () => ImageOps.solarize(im, { threshold: random.maybe(random.int(-20, 600) / 2) }),
  ])();
};

export const opsContrast: Suite = (scope, random) => {
  const size = random.size();
  const im = scope.picture(tonalMode(random), size);
  const mask = maybeMask(scope, random, size);
  if (random.chance(0.3)) return scope.ImageOps.equalize(im, { mask });
  const percent = () => random.pick([random.int(-2, 60), random.float(0, 20)]);
  return scope.ImageOps.autocontrast(im, {
    cutoff: random.maybe(random.pick([percent(), [percent(), percent()] as const]), 0.8),
    ignore: random.maybe(random.pick([0, -1, [0, 255], random.ints(5, 0, 255)])),
    preserve_tone: random.maybe(true),
    mask,
  });
};

// Pillow checks the mode and the order of the points with `assert`, where we throw a ValueError.
export const opsColorize: Suite = ({ ImageOps, picture }, random) => {
  const tint = () => random.pick(["orange", "#1234", random.ints(random.int(3, 4), 0, 255)]);
  const [blackpoint, midpoint, whitepoint] = random
    .ints(3, 0, 15)
    .map((n) => 17 * n)
    .sort((a, b) => a - b);
  const points = random.maybe({ blackpoint, midpoint, whitepoint });
  return ImageOps.colorize(picture("L"), tint(), tint(), { mid: random.maybe(tint()), ...points });
};

export const opsBorders: Suite = ({ ImageOps, picture, color }, random) => {
  const mode = random.pick(MODES);
  const im = picture(mode);
  if (mode === "P" && random.chance(0.8)) im.putpalette(random.bytes(240), random.pick(["RGB", "RGBA"]));
  const border = random.pick([random.int(-2, 9), random.ints(random.pick([2, 4, 4, 3]), -2, 9)]) as number;
  if (random.chance(0.3)) return ImageOps.crop(im, border);
  const result = ImageOps.expand(im, border, { fill: random.maybe(random.pick([color(mode), "teal"])) });
  return [result, result.getpalette(null)];
};

export const opsSizing: Suite = ({ ImageOps, picture, color }, random) => {
  const mode = random.pick(["1", "L", "P", "LA", "RGB", "RGB", "RGBA", "CMYK", "I", "F"] as const);
  const [im, size] = [picture(mode), random.size()];
  const method = random.maybe(random.pick([0, 1, 2, 3, 4, 5] as const));
  const centering = random.maybe([random.float(-0.2, 1.2), random.int(0, 4) / 4] as const);
  return random.pick([
    () => ImageOps.contain(im, size, { method }),
    () => ImageOps.cover(im, [Math.min(size[0], 40), Math.min(size[1], 40)], { method }),
    () =>
      ImageOps.pad(im, size, { method, centering, color: random.maybe(random.pick([color(mode), "pink"])) }),
    () => ImageOps.fit(im, size, { method, centering, bleed: random.maybe(random.float(-0.1, 0.6)) }),
    () => ImageOps.scale(im, random.int(-1, 12) / 4, { resample: method }),
    () => [ImageOps.flip(im), ImageOps.mirror(im)],
  ])();
};

export const opsDeform: Suite = ({ ImageOps, picture, both }, random) => {
  const box = [0, 0, random.int(1, 30), random.int(1, 30)] as const;
  const quad = random.ints(8, -5, 40);
  const python = `type("Deformer", (), {"getmesh": lambda *_: [((${box.join()}), (${quad.join()}))]})()`;
  const deformer = both({ getmesh: () => [[box, quad] as const] }, python);
  const resample = random.maybe(random.pick([0, 2, 3] as const));
  return ImageOps.deform(picture(random.pick(["L", "RGB", "RGBA"] as const)), deformer, { resample });
};

export const opsExifTranspose: Suite = ({ ImageOps, picture }, random) => {
  const im = picture(random.pick(["L", "P", "RGB"] as const));
  const orientation = random.int(0, 9);
  const entry = [0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
  const exif = Uint8Array.of(0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, ...entry, 0, 0, 0, 0);
  const xmp = random.pick([
    `<a tiff:Orientation="${orientation}"/>`,
    `é<tiff:Orientation>6</tiff:Orientation>`,
  ]);
  if (random.chance(0.6)) im.info.exif = exif;
  else if (random.chance())
    im.info["Raw profile type exif"] = `\nexif\n26\n${Buffer.from(exif).toString("hex")}`;
  if (random.chance(0.3)) im.info.xmp = new TextEncoder().encode(xmp);
  if (random.chance(0.3)) im.info["XML:com.adobe.xmp"] = xmp;
  if (random.chance()) return [ImageOps.exif_transpose(im, { in_place: true }), im, im.info];
  const upright = ImageOps.exif_transpose(im);
  return [upright, upright.info, im.info];
};

export const enhance: Suite = ({ ImageEnhance, picture }, random) => {
  const mode = random.pick(random.chance(0.7) ? (["L", "LA", "RGB", "RGBA"] as const) : MODES);
  const Enhancer = ImageEnhance[random.pick(["Color", "Contrast", "Brightness", "Sharpness"] as const)];
  return new Enhancer(picture(mode)).enhance(random.pick([0, 1, random.float(0, 1), random.float(-1, 3)]));
};

export const imageStat: Suite = (scope, random) => {
  const mode = random.pick(MEASURED_MODES);
  // Pillow refuses to make a histogram of an empty I or F image.
  const size = random.size({ empty: mode !== "I" && mode !== "F" });
  const figures = new scope.ImageStat.Stat(scope.picture(mode, size), {
    mask: maybeMask(scope, random, size),
  });
  const names = [
    "bands",
    "extrema",
    "count",
    "sum",
    "sum2",
    "mean",
    "median",
    "rms",
    "var",
    "stddev",
  ] as const;
  return names.map((name) => figures[name]);
};
