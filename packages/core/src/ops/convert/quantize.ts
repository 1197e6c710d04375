import {
  allocate,
  applySteps,
  Dither,
  mapToPalette,
  type Pixels,
  Quantize,
  quantizePixels,
  route,
  through,
} from "@pillow-ts/pixels";
import { type Args, bind, checkInteger, show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { ImagePalette } from "../../palette/image-palette.ts";
import { derive, pixelsOf } from "../access.ts";

interface QuantizeOptions {
  /** The most colours in the palette, from 1 to the default of 256. */
  colors?: number;
  /** By default median cut. RGBA takes only fast octree. */
  method?: Quantize | null;
  /** Above 0, k-means refines the palette until fewer than this many pixels change their entry. By default 0. */
  kmeans?: number;
  /** A P image whose palette is used as it is. By default one is made. */
  palette?: Image | null;
  /** Only with `palette`. By default Floyd–Steinberg. */
  dither?: Dither;
}

const QUANTIZE = {
  name: "quantize",
  positional: ["colors", "method", "kmeans", "palette", "dither"],
} as const;
export type QuantizeArgs = Args<QuantizeOptions, typeof QUANTIZE.positional>;

function makePalette(im: Image, colors: number, method: Quantize, kmeans: number): [Pixels, ImagePalette] {
  if (im.width === 0 || im.height === 0) return [allocate("P", ...im.size), new ImagePalette()];
  if (colors < 1 || colors > 256) throw new ValueError(`a palette holds 1 to 256 colors, not ${colors}`);
  if (!["L", "P", "RGB", "RGBA"].includes(im.mode)) {
    throw new ValueError(`mode ${im.mode} cannot be quantized; convert it to RGB or RGBA first`);
  }
  if (method !== Quantize.MEDIANCUT && method !== Quantize.MAXCOVERAGE && method !== Quantize.FASTOCTREE) {
    throw new ValueError(
      `quantization method ${show(method)} is not available; use Image.Quantize.MEDIANCUT, MAXCOVERAGE or FASTOCTREE`,
    );
  }
  const toColor = im.im.bands === 1 ? route(im.mode, "RGB", im.palette) : [];
  const [indices, { mode, palette }] = through(im.im, "RGB", toColor, (source) =>
    quantizePixels(source, colors, method, kmeans),
  );
  return [indices, new ImagePalette(mode, palette)];
}

/** Grey levels are taken as indices, whatever the palette holds. */
function usePalette(im: Image, donor: Image, dither: Dither): [Pixels, ImagePalette] {
  if (pixelsOf(donor, "palette").mode !== "P") {
    throw new ValueError(`the image that lends its palette is ${donor.mode}, not P; quantize it first`);
  }
  if (im.mode !== "RGB" && im.mode !== "L") {
    throw new ValueError(
      `mode ${im.mode} cannot be matched to a given palette; convert it to RGB or L first`,
    );
  }
  const palette = donor.palette?.copy() ?? new ImagePalette();
  return [
    im.mode === "L" ? applySteps(im.im, "P", []) : mapToPalette(im.im, palette, dither !== Dither.NONE),
    palette,
  ];
}

export function quantize(im: Image, args: QuantizeArgs): Image {
  const options = bind<QuantizeOptions>(QUANTIZE, args);
  const { colors = 256, kmeans = 0, palette: donor, dither = Dither.FLOYDSTEINBERG } = options;
  const hasAlpha = pixelsOf(im).mode === "RGBA";
  const method = options.method ?? (hasAlpha ? Quantize.FASTOCTREE : Quantize.MEDIANCUT);
  for (const [name, value] of Object.entries({ colors, method, kmeans, dither })) checkInteger(value, name);
  if (hasAlpha && method !== Quantize.FASTOCTREE) {
    throw new ValueError(
      `method ${method} cannot quantize RGBA; use Image.Quantize.FASTOCTREE, or convert to RGB`,
    );
  }
  if (!donor && kmeans < 0)
    throw new ValueError(`kmeans is a count of pixels, so use 0 or more, not ${kmeans}`);
  const [indices, palette] = donor ? usePalette(im, donor, dither) : makePalette(im, colors, method, kmeans);
  const result = derive(im, indices);
  result.palette = palette;
  return result;
}
