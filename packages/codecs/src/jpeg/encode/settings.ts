// From the options of `save` to a plan for the file.

import { checkInteger, show } from "@pillow-ts/core/plugin";
import { type Image, OSError, ValueError } from "@pillow-ts/core/public";
import { type Component, Frame } from "../frame.ts";
import type { JpegImageFile } from "../jpeg-file.ts";
import { type Preset, presets } from "../presets.ts";
import { SAMPLINGS, subsamplingOf } from "../subsampling.ts";
import { chooseTables, DEFAULT, type QuantizationTable } from "./quantization.ts";

export type Options = Readonly<Record<string, unknown>>;
/** The components of the file. */
export type Model = "L" | "YCbCr" | "RGB" | "CMYK";

export interface Settings {
  model: Model;
  frame: Frame;
  /** As the header declares them. */
  components: Component[];
  quantization: QuantizationTable[];
  optimizes: boolean;
  smoothing: number;
  restartMcus: number;
  restartRows: number;
  streamType: number;
}

export const StreamType = { WHOLE: 0, TABLES: 1, PICTURE: 2 } as const;

/** The header could say 65535, but libjpeg would not open the file. */
const MAX_SIDE = 65500;
const MODELS: Partial<Record<string, Model>> = {
  1: "L",
  L: "L",
  RGB: "YCbCr",
  RGBX: "YCbCr",
  YCbCr: "YCbCr",
  CMYK: "CMYK",
};
const COMPONENT_IDS: Record<Model, string> = { L: "\x01", YCbCr: "\x01\x02\x03", RGB: "RGB", CMYK: "CMYK" };
const SUBSAMPLING_NAMES = new Map<unknown, number>([
  ["4:4:4", 0],
  ["4:2:2", 1],
  ["4:2:0", 2],
  ["4:1:1", 2],
]);

function chooseModel({ mode }: Image, keepsRgb: boolean): Model {
  const model = MODELS[mode];
  if (model) return keepsRgb && mode.startsWith("RGB") ? "RGB" : model;
  const advice = /[Aa]$/.test(mode)
    ? 'JPEG has no transparency. Drop it with convert("RGB"), or paste the image onto a background with itself as the mask'
    : 'convert it to "RGB" or "L" first';
  throw new OSError(`JPEG cannot hold mode ${mode}; ${advice}`);
}

function presetNamed(name: unknown): Preset | undefined {
  return typeof name === "string" && Object.hasOwn(presets, name) ? presets[name] : undefined;
}

function original(im: Image): JpegImageFile {
  if (im.format === "JPEG") return im as JpegImageFile;
  throw new ValueError(
    `"keep" copies the settings of a JPEG, but the format of this image is ${im.format}; give a number`,
  );
}

/** A name as `quality` stands for both the subsampling and the tables. */
function resolveNames(
  im: Image,
  options: Options,
): { quality: number; subsampling: number; qtables: unknown } {
  let { quality = DEFAULT, subsampling = DEFAULT, qtables } = options;
  if (quality === "keep" || presetNamed(quality))
    [quality, subsampling, qtables] = [DEFAULT, quality, quality];
  if (!Number.isInteger(quality)) {
    throw new ValueError(
      `quality must be an integer from 0 to 100, "keep" or a preset, not ${show(quality)}`,
    );
  }
  if (subsampling === "keep") subsampling = subsamplingOf(original(im).layer);
  subsampling = presetNamed(subsampling)?.subsampling ?? SUBSAMPLING_NAMES.get(subsampling) ?? subsampling;
  return {
    quality: quality as number,
    subsampling: checkInteger(subsampling, 'subsampling, unless it is a name such as "4:2:0",'),
    qtables: qtables === "keep" ? original(im).quantization : (presetNamed(qtables)?.quantization ?? qtables),
  };
}

function countOption(options: Options, name: string, most: number): number {
  const value = checkInteger(options[name] ?? 0, name);
  if (value < 0 || value > most) throw new ValueError(`${name} must be from 0 to ${most}, not ${value}`);
  return value;
}

export function planFile(im: Image, options: Options): Settings {
  const model = chooseModel(im, Boolean(options.keep_rgb));
  const { quality, subsampling, qtables } = resolveNames(im, options);
  const quantization = chooseTables(qtables, quality);
  if (im.width === 0 || im.height === 0)
    throw new ValueError(`a JPEG needs at least one pixel, but the size is ${show(im.size)}`);
  if (Math.max(...im.size) > MAX_SIDE) {
    throw new OSError(
      `cannot write size ${show(im.size)} as JPEG: a side may have at most ${MAX_SIDE} pixels`,
    );
  }
  if (model === "RGB" && subsampling > 0) {
    throw new OSError(`keep_rgb cannot go with subsampling ${subsampling}, which would blur green and blue`);
  }

  const [across, down] = SAMPLINGS[subsampling] ?? SAMPLINGS[model === "YCbCr" ? 2 : 0];
  const lastTable = qtables == null && model !== "YCbCr" ? 0 : quantization.length - 1;
  const components = Array.from(COMPONENT_IDS[model], (id, index) => ({
    id: id.charCodeAt(0),
    ...(index === 0 ? { across, down } : { across: 1, down: 1 }),
    quantizer: Math.min(index, lastTable),
  }));
  const isProgressive = Boolean(options.progressive) || Boolean(options.progression);
  return {
    model,
    frame: new Frame(im.width, im.height, components, isProgressive),
    components,
    quantization,
    optimizes: isProgressive || Boolean(options.optimize),
    smoothing: options.smooth === true ? 1 : countOption({ smooth: options.smooth || 0 }, "smooth", 100),
    restartMcus: countOption(options, "restart_marker_blocks", 65535),
    restartRows: countOption(options, "restart_marker_rows", Infinity),
    streamType: checkInteger(options.streamtype ?? StreamType.WHOLE, "streamtype"),
  };
}
