import {
  type Args,
  bind,
  type Box,
  checkImage,
  checkNumber,
  checkNumbers,
  checkSize,
  clamp,
  type ColorLike,
  Image,
  Resampling,
  roundHalfEven,
  show,
  type Size,
  Transform,
  ValueError,
  ZeroDivisionError,
} from "@pillow-ts/core";

interface SizeOptions {
  /** The width and the height of the box. */
  size: Size;
  /** The filter, from `Image.Resampling`. By default `BICUBIC`. */
  method?: Resampling;
}

/** Where the picture sits, from `[0, 0]` at the top left to `[1, 1]`. By default in the middle. */
type Centering = readonly [x: number, y: number];

function aspect([width, height]: Size): number {
  if (height === 0) throw new ZeroDivisionError(`the size ${show([width, height])} has no aspect ratio`);
  return width / height;
}

/** Resizes in proportion, so that one side is that of `size`, and the other is inside it or beyond it. */
function resizeInProportion(image: Image, options: SizeOptions, other: "inside" | "beyond"): Image {
  const size = checkSize(options.size);
  const [have, want] = [aspect(checkImage(image).size), aspect(size)];
  if (have !== want) {
    if (have > want === (other === "inside"))
      size[1] = roundHalfEven(aspect([image.height, image.width]) * size[0]);
    else size[0] = roundHalfEven(have * size[1]);
  }
  return image.resize(size, options.method ?? Resampling.BICUBIC);
}

const CONTAIN = { name: "contain", positional: ["size", "method"], required: 1 } as const;
const COVER = { ...CONTAIN, name: "cover" } as const;

/**
 * Resizes in proportion to the largest size that fits inside `size`.
 *
 * @example
 * ```ts
 * const small = ImageOps.contain(Image.open("photo.jpg"), [200, 200]);
 * ```
 */
export function contain(image: Image, ...args: Args<SizeOptions, typeof CONTAIN.positional>): Image {
  return resizeInProportion(image, bind<SizeOptions>(CONTAIN, args), "inside");
}

/** Resizes in proportion to the smallest size that fills `size`. */
export function cover(image: Image, ...args: Args<SizeOptions, typeof COVER.positional>): Image {
  return resizeInProportion(image, bind<SizeOptions>(COVER, args), "beyond");
}

interface PadOptions extends SizeOptions {
  /** The colour of the padding. By default every band is 0. */
  color?: ColorLike | null;
  /** Where the picture sits, from `[0, 0]` at the top left to `[1, 1]`. By default in the middle. */
  centering?: Centering;
}

const PAD = { name: "pad", positional: ["size", "method", "color", "centering"], required: 1 } as const;

/**
 * Resizes in proportion to fit inside `size`, and fills the rest with a colour.
 *
 * @example
 * ```ts
 * const boxed = ImageOps.pad(Image.open("photo.jpg"), [300, 300], { color: "white" });
 * ```
 */
export function pad(image: Image, ...args: Args<PadOptions, typeof PAD.positional>): Image {
  const options = bind<PadOptions>(PAD, args);
  const { size, color, centering = [0.5, 0.5] } = options;
  const shares = checkNumbers(centering, 2, "centering");
  const resized = resizeInProportion(image, options, "inside");
  if (resized.width === size[0] && resized.height === size[1]) return resized;

  const result = Image.new(image.mode, size, color);
  if (resized.palette) result.putpalette(resized.getpalette() ?? []);
  const [x, y] = resized.size.map((length, i) => roundHalfEven((size[i] - length) * clamp(shares[i], 0, 1)));
  result.paste(resized, [x, y]);
  resized.close();
  return result;
}

interface FitOptions extends SizeOptions {
  /** The share to cut from every edge first, below 0.5. By default 0. */
  bleed?: number;
  /** Which part is kept, from `[0, 0]` at the top left to `[1, 1]`. By default the middle. */
  centering?: Centering;
}

const FIT = { name: "fit", positional: ["size", "method", "bleed", "centering"], required: 1 } as const;

/**
 * Crops to the proportions of `size`, and resizes to it.
 *
 * @example
 * ```ts
 * const avatar = ImageOps.fit(Image.open("photo.jpg"), [128, 128], { centering: [0.5, 0.3] });
 * ```
 */
export function fit(image: Image, ...args: Args<FitOptions, typeof FIT.positional>): Image {
  const {
    size,
    method = Resampling.BICUBIC,
    bleed = 0,
    centering = [0.5, 0.5],
  } = bind<FitOptions>(FIT, args);
  // Values out of range fall back to their defaults, as in Pillow.
  const shares = checkNumbers(centering, 2, "centering").map((share) =>
    share >= 0 && share <= 1 ? share : 0.5,
  );
  const edgeShare = checkNumber(bleed, "bleed") >= 0 && bleed < 0.5 ? bleed : 0;

  const edges = checkImage(image).size.map((length) => edgeShare * length);
  const live = [image.width - 2 * edges[0], image.height - 2 * edges[1]] as const;
  const [have, want] = [aspect(live), aspect(checkSize(size))];
  const kept = [have > want ? want * live[1] : live[0], have < want ? live[0] / want : live[1]];
  const [left, top] = edges.map((edge, i) => edge + (live[i] - kept[i]) * shares[i]);
  return image.resize(size, method, [left, top, left + kept[0], top + kept[1]]);
}

interface ScaleOptions {
  /** Above 1 enlarges, and below 1 shrinks. */
  factor: number;
  /** By default bicubic. */
  resample?: Resampling;
}

const SCALE = { name: "scale", positional: ["factor", "resample"], required: 1 } as const;

/** Resizes both sides by a factor. */
export function scale(image: Image, ...args: Args<ScaleOptions, typeof SCALE.positional>): Image {
  const { factor, resample = Resampling.BICUBIC } = bind<ScaleOptions>(SCALE, args);
  if (!(checkNumber(factor, "factor") > 0))
    throw new ValueError(`scaling by ${factor} leaves no pixels; use a factor above 0`);
  if (factor === 1) return checkImage(image).copy();
  const [width, height] = checkImage(image).size.map((length) => roundHalfEven(factor * length));
  return image.resize([width, height], resample);
}

/** What `deform` asks for its mesh. */
export interface SupportsGetMesh {
  /** Boxes of the result, each with the eight coordinates of the source quadrilateral that fills it. */
  getmesh(image: Image): readonly (readonly [box: Box, quad: readonly number[]])[];
}

interface DeformOptions {
  /** By default bilinear. */
  resample?: Resampling;
}

const DEFORM = { name: "deform", positional: ["resample"] } as const;

/** Warps an image by a mesh. */
export function deform(
  image: Image,
  deformer: SupportsGetMesh,
  ...args: Args<DeformOptions, typeof DEFORM.positional>
): Image {
  const { resample = Resampling.BILINEAR } = bind<DeformOptions>(DEFORM, args);
  return checkImage(image).transform(image.size, Transform.MESH, deformer.getmesh(image), resample);
}
