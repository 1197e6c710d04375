import {
  type Args,
  bind,
  checkImage,
  Image,
  ImagePalette,
  type Mode,
  show,
  type TypedArray,
  ValueError,
} from "@pillow-ts/core";
import {
  type ArrayInput,
  bytescale,
  pack,
  type PackedArray,
  type ScaleOptions,
  scaling,
} from "./bytescale.ts";

export interface FromImageOptions {
  /** Reduces the colours to one grey layer of floats. False by default. */
  flatten?: boolean;
  /** A mode to convert to first. By default none. */
  mode?: Mode | null;
}

const FROMIMAGE = { name: "fromimage", positional: ["flatten", "mode"] } as const;
export type FromImageArgs = Args<FromImageOptions, typeof FROMIMAGE.positional>;

/** An image as an array. Palette images give their colours, and bilevel ones 0 and 255. */
export function fromimage(im: Image, ...args: FromImageArgs): PackedArray {
  const { flatten, mode } = bind<FromImageOptions>(FROMIMAGE, args);
  const colors = checkImage(im).info.transparency === undefined ? "RGB" : "RGBA";
  const wanted = mode ?? (im.mode === "P" ? colors : im.mode);
  const converted = wanted === im.mode ? im : im.convert(wanted);
  const { data, shape } = (
    flatten ? converted.convert("F") : wanted === "1" ? converted.convert("L") : converted
  ).toArray();
  return { data, shape: [...shape] };
}

export interface ToImageOptions extends ScaleOptions {
  /** The palette of a two-dimensional array, as `[colours, 3]`. By default none. */
  pal?: ArrayInput | null;
  /** The mode of the result. By default the shape decides. */
  mode?: Mode | null;
  /** The axis of the bands. By default the first of length 3, or else of length 4. */
  channel_axis?: number | null;
}

const TOIMAGE = {
  name: "toimage",
  positional: ["high", "low", "cmin", "cmax", "pal", "mode", "channel_axis"],
} as const;

function toBytes(array: PackedArray, { cmin, cmax, high, low }: ScaleOptions): PackedArray<Uint8Array> {
  const { data, shape } = bytescale(array, cmin, cmax, high, low);
  // The image must not share the caller's memory.
  return { data: data.buffer === array.data.buffer ? new Uint8Array(data) : data, shape };
}

/** A typed array's `from` would first list every value in the heap, which a large image overfills. */
function mapInto(target: TypedArray, source: TypedArray, map: (value: number) => number): TypedArray {
  for (let i = 0; i < source.length; i++) target[i] = map(source[i]);
  return target;
}

function planeToImage(array: PackedArray, options: ToImageOptions): Image {
  const { data, shape } = array;
  const { mode, pal, high = 255 } = options;
  if (mode === "F") return Image.fromarray({ data: new Float32Array(data), shape });
  if (mode === "1")
    return Image.fromarray(
      { data: mapInto(new Uint8Array(data.length), data, (value) => Number(value > high)), shape },
      "1",
    );
  if (mode === "I")
    return Image.fromarray({
      data: mapInto(new Int32Array(data.length), data, scaling(data, options)),
      shape,
    });
  if (mode && mode !== "L" && mode !== "P")
    throw new ValueError(`mode ${mode} does not suit shape ${show(shape)}`);
  const im = Image.fromarray(toBytes(array, options));
  if (pal || mode === "P") im.putpalette(pal ? Uint8Array.from(pack(pal).data) : ImagePalette.wedge());
  return im;
}

function bandsToImage(array: PackedArray, options: ToImageOptions): Image {
  const { shape } = array;
  const axis = ((options.channel_axis ?? shape.indexOf(shape.includes(3) ? 3 : 4)) + 3) % 3;
  const bands = shape[axis];
  if (bands !== 3 && bands !== 4)
    throw new ValueError(`axis ${axis} of shape ${show(shape)} must have 3 or 4 channels`);
  const modes: Mode[] = bands === 3 ? ["RGB", "YCbCr"] : ["RGBA", "CMYK"];
  const mode = options.mode ?? modes[0];
  if (!modes.includes(mode))
    throw new ValueError(`mode ${mode} does not suit ${bands} channels; use ${modes.join(" or ")}`);
  const axes = [...[0, 1, 2].filter((other) => other !== axis), axis];
  const stride = [shape[1] * shape[2], shape[2], 1];
  const { data } = toBytes(array, options);
  return Image.fromarray(
    { data, shape: axes.map((i) => shape[i]), stride: axes.map((i) => stride[i]) },
    mode,
  );
}

/** An array as an image. Unless the mode is F, I or 1, values that are not bytes go through `bytescale`. */
export function toimage(arr: ArrayInput, ...args: Args<ToImageOptions, typeof TOIMAGE.positional>): Image {
  const options = bind<ToImageOptions>(TOIMAGE, args);
  const array = pack(arr);
  const { shape } = array;
  if (shape.length === 2) return planeToImage(array, options);
  if (shape.length === 3 && (shape.includes(3) || shape.includes(4))) return bandsToImage(array, options);
  throw new ValueError(
    `shape ${show(shape)} is no image: it needs two axes, or three with one of length 3 or 4`,
  );
}
