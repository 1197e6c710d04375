import { type Args, bind } from "../../../arguments/bind.ts";
import { checkInteger, show } from "../../../arguments/check.ts";
import { Dither, Quantize } from "../../../constants.ts";
import { ValueError } from "../../../errors.ts";
import type { Image } from "../../../image.ts";
import { ImagePalette } from "../../../palette/image-palette.ts";
import { allocate } from "../../../storage/allocate.ts";
import type { Pixels } from "../../../storage/pixels.ts";
import { derive, pixelsOf } from "../../access.ts";
import { mapToPalette } from "../dither.ts";
import { route } from "../pixels.ts";
import { applySteps, through } from "../steps.ts";
import { ColorSet } from "./color-set.ts";
import { maxCoverage } from "./max-coverage.ts";
import { medianCut } from "./median-cut.ts";
import { Neighbours } from "./neighbours.ts";
import { fastOctree } from "./octree.ts";

interface QuantizeOptions {
  /** The most colours in the palette, from 1 to the default of 256. */
  colors?: number;
  /** By default median cut. RGBA takes only fast octree. */
  method?: Quantize | null;
  /** Above 0, k-means refines the palette until fewer than this many pixels change their entry. */
  kmeans?: number;
  /** A P image whose palette is used as it is. */
  palette?: Image | null;
  /** Only with `palette`. By default Floyd–Steinberg. */
  dither?: Dither;
}

const QUANTIZE = {
  name: "quantize",
  positional: ["colors", "method", "kmeans", "palette", "dither"],
} as const;
export type QuantizeArgs = Args<QuantizeOptions, typeof QUANTIZE.positional>;

function cluster(source: Pixels, colors: number, method: Quantize, kmeans: number): [Pixels, ImagePalette] {
  const set = new ColorSet(source);
  let palette = (method === Quantize.MEDIANCUT ? medianCut : maxCoverage)(set, colors);
  const neighbours = new Neighbours(set, palette.length);
  neighbours.assign(palette);
  for (let round = 0; kmeans > 0; round++) {
    palette = set.means(palette.length);
    if (neighbours.assign(palette, { keepOrder: round > 0 }) < kmeans) break;
  }
  const bytes = new Uint8Array(palette.buffer).filter((_, at) => (at & 3) !== 3);
  return [set.toIndices(), new ImagePalette("RGB", bytes)];
}

function makePalette(im: Image, colors: number, method: Quantize, kmeans: number): [Pixels, ImagePalette] {
  if (im.width === 0 || im.height === 0) return [allocate("P", ...im.size), new ImagePalette()];
  if (colors < 1 || colors > 256) throw new ValueError(`bad number of colors: ${colors}; use 1 to 256`);
  if (!["L", "P", "RGB", "RGBA"].includes(im.mode)) {
    throw new ValueError(`image has wrong mode ${im.mode} for quantizing; convert it to RGB or RGBA first`);
  }
  if (method !== Quantize.MEDIANCUT && method !== Quantize.MAXCOVERAGE && method !== Quantize.FASTOCTREE) {
    throw new ValueError(
      `quantization method ${show(method)} is not available; use Image.Quantize.MEDIANCUT, MAXCOVERAGE or FASTOCTREE`,
    );
  }
  return through(im.im, "RGB", im.im.bands === 1 ? route(im.mode, "RGB", im.palette) : [], (source) =>
    method === Quantize.FASTOCTREE ? fastOctree(source, colors) : cluster(source, colors, method, kmeans),
  );
}

/** Grey levels are taken as indices, whatever the palette holds. */
function usePalette(im: Image, donor: Image, dither: Dither): [Pixels, ImagePalette] {
  if (pixelsOf(donor, "palette").mode !== "P") {
    throw new ValueError(`bad mode for palette image: ${donor.mode}; it must be P`);
  }
  if (im.mode !== "RGB" && im.mode !== "L") {
    throw new ValueError(`only RGB or L mode images can be quantized to a palette, not ${im.mode}`);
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
  if (!donor && kmeans < 0) throw new ValueError(`kmeans must not be negative, not ${kmeans}`);
  const [indices, palette] = donor ? usePalette(im, donor, dither) : makePalette(im, colors, method, kmeans);
  const result = derive(im, indices);
  result.palette = palette;
  return result;
}
