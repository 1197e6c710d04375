import { show } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { checkImage, derive, pixelsOf } from "./access.ts";
import { merge } from "./bands/merge.ts";

/** The base of filters that see one band at a time. Extend it to write your own. */
export abstract class Filter {
  /** Returns the filtered picture, and leaves `image` as it is. */
  abstract filter(image: Image): Image;

  /** @internal */
  get takesAllBands(): boolean {
    return false;
  }
}

/** The base of filters that see all bands at once. */
export abstract class MultibandFilter extends Filter {
  /** @internal */
  override get takesAllBands(): boolean {
    return true;
  }
}

/** A filter, or a class of filters that needs no arguments. */
export type FilterLike = Filter | (new () => Filter);

/** Runs a filter, and gives an image that is not `im` and has its metadata. */
function run(filter: Filter, im: Image): Image {
  const result = checkImage(filter.filter(im), "the result of a filter");
  if (result === im) return im.copy();
  result.info = { ...im.info, ...result.info };
  return result;
}

export function applyFilter(im: Image, filterLike: FilterLike): Image {
  const { bands } = pixelsOf(im);
  const filter = typeof filterLike === "function" && filterLike.prototype ? new filterLike() : filterLike;
  if (!isFilter(filter)) {
    throw new TypeError(
      `${show(filterLike)} is no filter; pass one such as ImageFilter.BLUR or new ImageFilter.GaussianBlur(2)`,
    );
  }
  if (bands === 1 || filter.takesAllBands) return run(filter, im);
  const filtered = im.split().map((band) => run(filter, band));
  return derive(im, merge(im.mode, filtered).im);
}

function isFilter(value: unknown): value is Filter {
  return typeof (value as Partial<Filter> | null | undefined)?.filter === "function";
}
