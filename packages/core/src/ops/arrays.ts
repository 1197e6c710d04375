import { layoutOf, type Mode } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  checkIntegers,
  isSequence,
  orMemoryError,
  show,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { pixelsOf } from "./access.ts";
import { frombuffer, frombytes } from "./bytes.ts";

export type TypedArray =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** An array of `[height, width]` or `[height, width, bands]`, as the `ndarray` package and tensors have. */
export interface NdArray<Data extends ArrayLike<number> = TypedArray> {
  /** The elements. */
  data: Data;
  /** The length of each axis. */
  shape: readonly number[];
  /** Elements from one index to the next along each axis. By default the last axis is packed tightest. */
  stride?: readonly number[];
  /** The element at which the array starts in `data`. */
  offset?: number;
}

/** What a canvas's `getImageData` returns. */
export interface ImageDataLike {
  /** The pixels in a row. */
  width: number;
  /** The number of rows. */
  height: number;
  /** Red, green, blue and alpha of each pixel, row by row. */
  data: Uint8ClampedArray | Uint8Array;
}

interface FromArrayOptions {
  /**
   * Another reading of the same samples, such as `"P"`, `"HSV"` or `"CMYK"`. By default the type and the shape
   * decide.
   */
  mode?: Mode | null;
}

const FROMARRAY = { name: "fromarray", positional: ["mode"] } as const;
export type FromArrayArgs = Args<FromArrayOptions, typeof FROMARRAY.positional>;

const BYTE_MODES: readonly Mode[] = ["L", "LA", "RGB", "RGBA"];
const WIDE_MODES: Partial<Record<string, [Mode, string]>> = {
  Int8Array: ["I", "I;8S"],
  Uint16Array: ["I;16", "I;16"],
  Int16Array: ["I", "I;16S"],
  Uint32Array: ["I", "I;32"],
  Int32Array: ["I", "I"],
  Float32Array: ["F", "F"],
  Float64Array: ["F", "F;64F"],
};

function packedStride(shape: readonly number[]): number[] {
  return shape.map((_, axis) => shape.slice(axis + 1).reduce((product, length) => product * length, 1));
}

/** The elements of an array in row-major order: a view if they already are, and otherwise a copy. */
export function packedElements({ data, shape, stride, offset = 0 }: NdArray): TypedArray {
  const tight = packedStride(checkIntegers(shape, shape.length, "shape"));
  const steps = stride ? checkIntegers(stride, shape.length, "stride") : tight;
  const count = shape.reduce((product, length) => product * length, 1);
  const reach = (bound: typeof Math.min): number =>
    steps.reduce((sum, step, axis) => sum + bound(0, step * (shape[axis] - 1)), offset);
  if (Math.min(...shape) < 0 || (count > 0 && (reach(Math.min) < 0 || reach(Math.max) >= data.length))) {
    throw new ValueError(
      `an array of shape ${show(shape)} and stride ${show(steps)} does not fit in ${data.length} elements`,
    );
  }
  if (steps.every((step, axis) => step === tight[axis] || shape[axis] === 1))
    return data.subarray(offset, offset + count);

  const Elements = data.constructor as new (length: number) => TypedArray;
  const packed = orMemoryError(
    `an array of shape ${show(shape)}`,
    "take it in parts",
    () => new Elements(count),
  );
  let next = 0;
  const copyAxis = (axis: number, start: number): void => {
    for (let i = 0, at = start; i < shape[axis]; i++, at += steps[axis]) {
      if (axis === shape.length - 1) packed[next++] = data[at];
      else copyAxis(axis + 1, at);
    }
  };
  copyAxis(0, offset);
  return packed;
}

export function fromarray(array: NdArray, args: FromArrayArgs): Image {
  const asked = bind<FromArrayOptions>(FROMARRAY, args).mode;
  if (!ArrayBuffer.isView(array?.data) || !isSequence(array.shape)) {
    throw new TypeError(`fromarray needs { data, shape } with a typed array as data, not ${show(array)}`);
  }
  const [height, width = 1, bands = 1] = array.shape;
  if (array.shape.length < 1 || array.shape.length > 3) {
    throw new TypeError(
      `the shape ${show(array.shape)} is no image's; use [height, width] or [height, width, bands]`,
    );
  }
  const type = array.data[Symbol.toStringTag];
  const isBytes = type.startsWith("Uint8");
  const [natural, rawmode] = isBytes
    ? [BYTE_MODES[bands - 1]]
    : ((bands === 1 ? WIDE_MODES[type] : null) ?? []);
  if (!natural) {
    const advice = bands > 4 ? "bands go last, and are at most 4" : "scale it into a Uint8Array first";
    throw new TypeError(`no mode holds a ${type} of shape ${show(array.shape)}; ${advice}`);
  }
  const mode = asked ?? natural;
  const [wanted, found] = [layoutOf(mode), layoutOf(natural)];
  if (wanted.sampleType !== found.sampleType || wanted.bandNames.length !== bands) {
    throw new ValueError(
      `${type} of shape ${show(array.shape)} cannot be mode ${mode}; leave the mode out, then convert`,
    );
  }
  const raw = mode === "1" ? "1;8" : mode === "I;16B" ? "I;16N" : mode === natural ? (rawmode ?? mode) : mode;
  return frombuffer(mode, [width, height], packedElements(array), ["raw", raw]);
}

export function toArray(im: Image): Required<NdArray> {
  const { width, height, bands, mode, layout } = pixelsOf(im);
  const shape = bands > 1 ? [height, width, bands] : [height, width];
  const bytes = im.tobytes("raw", mode === "1" ? "L" : layout.sampleType === "uint16" ? "I;16N" : mode);
  const Samples = { uint8: Uint8Array, uint16: Uint16Array, int32: Int32Array, float32: Float32Array }[
    layout.sampleType
  ];
  if (mode === "1") for (let i = 0; i < bytes.length; i++) bytes[i] &= 1;
  return { data: new Samples(bytes.buffer), shape, stride: packedStride(shape), offset: 0 };
}

export function fromImageData(imageData: ImageDataLike): Image {
  const { width, height, data } = imageData;
  if (data?.BYTES_PER_ELEMENT !== 1)
    throw new TypeError(`expected ImageData of 8 bits a sample, not ${show(imageData)}`);
  return frombytes("RGBA", [width, height], data, []);
}

/** The platform's ImageData where the DOM's types are loaded, so that the result fits `putImageData`. */
export type CanvasImageData = typeof globalThis extends { ImageData: { prototype: infer Native } }
  ? Native
  : ImageDataLike;

export function toImageData(im: Image): CanvasImageData {
  im.load();
  const rgba = im.mode === "RGBA" ? im : im.convert("RGBA");
  const { width, height } = rgba;
  const data = new Uint8ClampedArray(rgba.tobytes().buffer);
  if (rgba !== im) rgba.close();
  const isNative = typeof ImageData === "function" && data.length > 0;
  return isNative ? new ImageData(data, width, height) : { width, height, data, colorSpace: "srgb" };
}
