import {
  type Args,
  bind,
  checkNumbers,
  type Destination,
  Image,
  type Mode,
  Resampling,
  show,
  type Source,
  ValueError,
} from "@pillow-ts/core";
import * as ImageFilter from "../filter/index.ts";
import type { ArrayInput, PackedArray } from "./bytescale.ts";
import { fromimage, type FromImageArgs, toimage } from "./conversion.ts";

export { type ArrayInput, bytescale, type PackedArray } from "./bytescale.ts";
export { fromimage, toimage } from "./conversion.ts";

const INTERPOLATIONS = {
  nearest: Resampling.NEAREST,
  lanczos: Resampling.LANCZOS,
  bilinear: Resampling.BILINEAR,
  bicubic: Resampling.BICUBIC,
  cubic: Resampling.BICUBIC,
};

const FILTERS = {
  blur: ImageFilter.BLUR,
  contour: ImageFilter.CONTOUR,
  detail: ImageFilter.DETAIL,
  edge_enhance: ImageFilter.EDGE_ENHANCE,
  edge_enhance_more: ImageFilter.EDGE_ENHANCE_MORE,
  emboss: ImageFilter.EMBOSS,
  find_edges: ImageFilter.FIND_EDGES,
  smooth: ImageFilter.SMOOTH,
  smooth_more: ImageFilter.SMOOTH_MORE,
  sharpen: ImageFilter.SHARPEN,
};

function choose<Table extends object>(table: Table, name: keyof Table, what: string): Table[keyof Table] {
  if (Object.hasOwn(table, name)) return table[name];
  throw new ValueError(`Unknown ${what} ${show(name)}; use one of ${Object.keys(table).join(", ")}`);
}

interface ResampleOptions {
  /** By default `"bilinear"`. */
  interp?: keyof typeof INTERPOLATIONS;
  /**
   * The mode in which to resize. `"F"` keeps values that would otherwise be scaled to bytes. By default the shape
   * decides.
   */
  mode?: Mode | null;
}

/** Reads a file into an array. */
export function imread(name: Source, ...args: FromImageArgs): PackedArray {
  const im = Image.open(name);
  try {
    return fromimage(im, ...args);
  } finally {
    im.close();
  }
}

/** Saves an array, whose bands come last, as `toimage` scales it. */
export function imsave(
  name: Destination,
  arr: ArrayInput,
  ...args: Args<
    {
      /** The format's id. By default that of the extension. */
      format?: string | null;
    },
    ["format"]
  >
): void {
  const { format } = bind<{ format?: string | null }>({ name: "imsave", positional: ["format"] }, args);
  toimage(arr, { channel_axis: 2 }).save(name, format);
}

/** Rotates anticlockwise by an angle in degrees. */
export function imrotate(
  arr: ArrayInput,
  angle: number,
  ...args: Args<Pick<ResampleOptions, "interp">, ["interp"]>
): PackedArray {
  const { interp = "bilinear" } = bind<ResampleOptions>({ name: "imrotate", positional: ["interp"] }, args);
  return fromimage(toimage(arr).rotate(angle, choose(INTERPOLATIONS, interp, "interpolation")));
}

/**
 * Resizes to a percentage (a whole number), a fraction (any other number) or `[height, width]`.
 * JavaScript has no 2.0 apart from 2, so write 200 to double the size.
 */
export function imresize(
  arr: ArrayInput,
  size: number | readonly [height: number, width: number],
  ...args: Args<ResampleOptions, ["interp", "mode"]>
): PackedArray {
  const { interp = "bilinear", mode } = bind<ResampleOptions>(
    { name: "imresize", positional: ["interp", "mode"] },
    args,
  );
  const im = toimage(arr, { mode });
  const [height, width] =
    typeof size === "number"
      ? [im.height, im.width].map((length) =>
          Math.trunc(length * (Number.isInteger(size) ? size / 100 : size)),
        )
      : checkNumbers(size, 2, "size");
  if (typeof size === "number" && !(height > 0 && width > 0)) {
    throw new ValueError(
      `a size of ${size} leaves no pixels; a whole number is a percentage, so 200 doubles`,
    );
  }
  return fromimage(im.resize([width, height], choose(INTERPOLATIONS, interp, "interpolation")));
}

/** Applies one of ImageFilter's built-in filters, named in lower case. */
export function imfilter(arr: ArrayInput, ftype: keyof typeof FILTERS): PackedArray {
  return fromimage(toimage(arr).filter(choose(FILTERS, ftype, "filter type")));
}

/** Shows an array in the system's viewer. */
export function imshow(arr: ArrayInput): void {
  toimage(arr).show();
}
