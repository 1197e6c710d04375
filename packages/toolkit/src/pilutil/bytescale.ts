import {
  type Args,
  bind,
  clamp,
  isSequence,
  type NdArray,
  packedElements,
  show,
  type TypedArray,
  ValueError,
} from "@pillow-ts/core";

/** `{ data, shape }`, with a typed or a plain array as data, or arrays nested as NumPy prints them. */
export type ArrayInput = NdArray<ArrayLike<number>> | readonly (number | ArrayInput)[];

/** An array in row-major order. */
export interface PackedArray<Data extends TypedArray = TypedArray> {
  /** The elements, the last axis changing fastest. */
  data: Data;
  /** The length of each axis. */
  shape: number[];
}

export function pack(array: ArrayInput): PackedArray {
  if (Array.isArray(array)) {
    const shape = [];
    for (let level: unknown = array; Array.isArray(level); level = level[0]) shape.push(level.length);
    const data = Float64Array.from((array as unknown[]).flat(Infinity) as number[]);
    if (data.length === shape.reduce((count, length) => count * length)) return { data, shape };
    throw new ValueError("the rows of a nested array must all have the same length");
  }
  const { data, shape, stride, offset } = array as NdArray<ArrayLike<number>>;
  if (!isSequence(data) || !isSequence(shape))
    throw new TypeError(`expected { data, shape }, not ${show(array)}`);
  const typed = ArrayBuffer.isView(data)
    ? (data as TypedArray)
    : Float64Array.from(data as ArrayLike<number>);
  return { data: packedElements({ data: typed, shape, stride, offset }), shape: [...shape] };
}

export interface ScaleOptions {
  /** The value that becomes `low`. By default the smallest. */
  cmin?: number | null;
  /** The value that becomes `high`. By default the largest. */
  cmax?: number | null;
  /** By default 255. */
  high?: number;
  /** By default 0. */
  low?: number;
}

/** The linear map from `cmin`…`cmax` to `low`…`high`. */
export function scaling(
  data: TypedArray,
  { cmin, cmax, high = 255, low = 0 }: ScaleOptions,
): (value: number) => number {
  let [smallest, largest] = [Infinity, -Infinity];
  for (const value of data) {
    if (value < smallest) smallest = value;
    if (value > largest) largest = value;
  }
  const [from, to] = [cmin ?? smallest, cmax ?? largest];
  if (to < from && smallest <= largest)
    throw new ValueError(`the range from cmin ${from} to cmax ${to} runs backwards; swap them`);
  const scale = (high - low) / (to - from || 1);
  return (value) => (value - from) * scale + low;
}

const BYTESCALE = { name: "bytescale", positional: ["cmin", "cmax", "high", "low"] } as const;

/** Stretches values into bytes. An array that already holds bytes is returned as it is. */
export function bytescale(
  data: ArrayInput,
  ...args: Args<ScaleOptions, typeof BYTESCALE.positional>
): PackedArray<Uint8Array> {
  const options = bind<ScaleOptions>(BYTESCALE, args);
  const { high = 255, low = 0 } = options;
  const { data: values, shape } = pack(data);
  if (values instanceof Uint8Array) return { data: values, shape };
  if (values instanceof Uint8ClampedArray) return { data: new Uint8Array(values), shape };
  if (!(low >= 0 && low <= high && high <= 255)) {
    throw new ValueError(`low and high must be in order within 0 to 255, not ${low} and ${high}`);
  }
  const scale = scaling(values, options);
  return {
    data: new Uint8Array(values.length).map((_, i) => clamp(scale(values[i]), low, high) + 0.5),
    shape,
  };
}
