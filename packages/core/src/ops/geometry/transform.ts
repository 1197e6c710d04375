import {
  allocate,
  applyAlphaSteps,
  type ColorLike,
  isIndexed,
  type Mode,
  premultipliedMode,
  readInk,
  Resampling,
  type Sampling,
  Transform,
  warp,
  Warper,
} from "@pillow-ts/pixels";
import { type Args, bind, checkSize, show, type Size, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";
import { newImage } from "../new.ts";
import {
  cellsOf,
  type HandlerOptions,
  ImageTransformHandler,
  mappingOf,
  type SupportsGetData,
  type TransformData,
} from "./transform-methods.ts";

export interface SamplingOptions {
  /** `NEAREST`, which is the default, `BILINEAR` or `BICUBIC`. Modes 1 and P always use `NEAREST`. */
  resample?: Resampling;
  /** The colour of what lies outside the source. By default every band is 0. */
  fillcolor?: ColorLike | null;
}

interface TransformOptions extends SamplingOptions {
  /** A member of `Image.Transform`, or an object from `ImageTransform`. */
  method: Transform | ImageTransformHandler | SupportsGetData;
  /** The numbers that a member of `Image.Transform` needs. By default none. */
  data?: TransformData | null;
  /** Only passed on to a handler. By default 1. */
  fill?: number;
}

const TRANSFORM = {
  name: "transform",
  positional: ["method", "data", "resample", "fill", "fillcolor"],
  required: 1,
} as const;
export type TransformArgs = Args<TransformOptions, typeof TRANSFORM.positional>;

export function transform(im: Image, size: Size, args: TransformArgs): Image {
  // An object literal with `getdata` is a method, though it looks like arguments by name.
  const options = bind<TransformOptions>(
    TRANSFORM,
    args.length === 1 && hasGetData(args[0]) ? [args[0], null] : args,
  );
  const { method, resample = Resampling.NEAREST, fill = 1 } = options;
  if (method instanceof ImageTransformHandler) return delegate(im, size, method, { resample, fill });
  const [kind, data] = hasGetData(method) ? method.getdata() : [method, options.data];
  if (data == null)
    throw new ValueError("the transform has no numbers; pass them as `data`, after the method");
  return transformBy(im, size, kind, data, options);
}

function hasGetData(value: unknown): value is SupportsGetData {
  return typeof (value as Partial<SupportsGetData> | null)?.getdata === "function";
}

export function transformBy(
  im: Image,
  size: Size,
  method: Transform,
  data: TransformData,
  { resample = Resampling.NEAREST, fillcolor }: SamplingOptions,
): Image {
  const [width, height] = checkSize(size);
  const plan = method === Transform.MESH ? cellsOf(data) : mappingOf(method, data, [width, height]);
  const taps = tapsOf(resample);
  const source = pixelsOf(im);
  const mixingMode = taps === 1 ? null : premultipliedMode(source.mode);
  const sampling: Sampling = {
    taps: isIndexed(source.mode) ? 1 : taps,
    hasAlpha: mixingMode !== null,
    background: fillcolor == null ? 0 : backgroundInk(fillcolor, source.mode, mixingMode),
  };

  const target = allocate(source.mode, width, height);
  if (sampling.background !== 0) target.fill(sampling.background);
  if (Array.isArray(plan)) {
    const warper = new Warper(source, target, sampling, fillcolor == null ? "erase" : "keep");
    for (const [box, mapping] of plan) warper.fill(box, mapping);
  } else {
    warp(source, target, plan, sampling);
  }
  return derive(im, target);
}

function tapsOf(resample: Resampling): Sampling["taps"] {
  if (resample === Resampling.NEAREST) return 1;
  if (resample === Resampling.BILINEAR) return 2;
  if (resample === Resampling.BICUBIC) return 4;
  const name = Object.entries(Resampling).find(([, value]) => value === resample)?.[0];
  throw new ValueError(
    `a transform cannot resample with ${name ?? show(resample)}; use Image.Resampling.NEAREST, BILINEAR or BICUBIC`,
  );
}

/** Pillow fills while the image is premultiplied, so the colour counts as premultiplied too. */
function backgroundInk(color: ColorLike, mode: Mode, mixingMode: Mode | null): number {
  const swatch = newImage(mixingMode ?? mode, [[1, 1], color]).im;
  return readInk(applyAlphaSteps(swatch, { premultiply: false, unpremultiply: mixingMode !== null }), 0, 0);
}

/** A handler that mixes pixels gets them premultiplied. */
function delegate(im: Image, size: Size, handler: ImageTransformHandler, options: HandlerOptions): Image {
  const mixingMode = options.resample === Resampling.NEAREST ? null : premultipliedMode(im.mode);
  return mixingMode
    ? handler.transform(size, im.convert(mixingMode), options).convert(im.mode)
    : handler.transform(size, im, options);
}
