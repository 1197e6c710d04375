import {
  type Args,
  bind,
  checkImage,
  checkNumbers,
  type ColorLike,
  Image,
  isSequence,
  resolveColor,
  show,
  ValueError,
} from "@pillow-ts/core";

/** One width for all sides, `[horizontal, vertical]`, or `[left, top, right, bottom]`. */
type Border = number | readonly [number, number] | readonly [number, number, number, number];

function toSides(border: Border): number[] {
  const widths: readonly number[] = isSequence(border) ? border : [border, border];
  if (widths.length !== 2 && widths.length !== 4) {
    throw new ValueError(`border must be an integer, or an array of two or four, not ${show(border)}`);
  }
  return checkNumbers([...widths, ...widths].slice(0, 4), 4, "border");
}

interface CropOptions {
  /** One width for all sides, `[horizontal, vertical]`, or `[left, top, right, bottom]`. By default 0. */
  border?: Border;
}

const CROP = { name: "crop", positional: ["border"] } as const;

/** Cuts a border off. */
export function crop(image: Image, ...args: Args<CropOptions, typeof CROP.positional>): Image {
  const [left, top, right, bottom] = toSides(bind<CropOptions>(CROP, args).border ?? 0);
  return checkImage(image).crop([left, top, image.width - right, image.height - bottom]);
}

interface ExpandOptions extends CropOptions {
  /** By default every band is 0. */
  fill?: ColorLike | null;
}

const EXPAND = { name: "expand", positional: ["border", "fill"] } as const;

/**
 * Adds a border.
 *
 * @example
 * ```ts
 * const framed = ImageOps.expand(Image.open("photo.jpg"), { border: 12, fill: "white" });
 * ```
 */
export function expand(image: Image, ...args: Args<ExpandOptions, typeof EXPAND.positional>): Image {
  const { border = 0, fill } = bind<ExpandOptions>(EXPAND, args);
  const [left, top, right, bottom] = toSides(border);
  checkImage(image).load();
  const palette = image.palette?.copy() ?? null;
  let color = resolveColor(fill ?? 0, image.mode);
  if (palette && isSequence(color) && color.length >= 3) color = palette.getcolor(color);

  const result = Image.new(image.mode, [left + image.width + right, top + image.height + bottom], color);
  result.palette = palette;
  result.paste(image, [left, top]);
  return result;
}
