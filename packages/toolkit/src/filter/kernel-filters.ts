import {
  type Args,
  bind,
  checkIntegers,
  checkNumber,
  derive,
  type Image,
  isSequence,
  MultibandFilter,
  pixelsOf,
  show,
  type Size,
  ValueError,
} from "@pillow-ts/core";
import { convolve } from "./convolve.ts";
import { refusePalette, wrongMode } from "./modes.ts";

export type FilterArgs = readonly [size: Size, scale: number, offset: number, kernel: ArrayLike<number>];

function checkWeights(kernel: unknown, size: Size): number[] {
  if (!isSequence(kernel)) throw new TypeError(`kernel must be an array of numbers, not ${show(kernel)}`);
  const [width, height] = checkIntegers(size, 2, "size");
  if (kernel.length !== width * height) {
    throw new ValueError(
      `a ${width}x${height} kernel needs ${width * height} coefficients, not ${kernel.length}`,
    );
  }
  return Array.from(kernel, (weight) => checkNumber(weight, "a coefficient"));
}

/** The base of convolutions. A subclass gives `filterargs`, on the class or on its instances. */
export class BuiltinFilter extends MultibandFilter {
  /** The size, the divisor, the offset and the weights, for every instance of a class. */
  declare static filterargs: FilterArgs;
  /** The filter's name in words. */
  name = "Builtin";
  /** The size, the divisor, the offset and the weights. */
  filterargs: FilterArgs = (this.constructor as typeof BuiltinFilter).filterargs;

  filter(image: Image): Image {
    const source = pixelsOf(image);
    refusePalette(source.mode);
    const [size, scale, offset, kernel] = this.filterargs;
    const divisor = Math.fround(checkNumber(scale, "scale"));
    const weights = checkWeights(kernel, size).map((weight) => Math.fround(Math.fround(weight) / divisor));
    if (source.mode === "F") throw wrongMode("a kernel", source.mode, "I or L");
    if (source.width < size[0] || source.height < size[1]) return image.copy();
    if (size[0] !== size[1] || (size[0] !== 3 && size[0] !== 5)) {
      throw new ValueError(`a kernel is [3, 3] or [5, 5] in size, not ${show(size)}`);
    }
    return derive(image, convolve(source, weights, checkNumber(offset, "offset")));
  }
}

interface KernelOptions {
  /** `[3, 3]` or `[5, 5]`. */
  size: Size;
  /** The weights, row by row from the lowest. */
  kernel: ArrayLike<number>;
  /** Divides the weighted sum. By default it is the sum of the weights. */
  scale?: number | null;
  /** Is added after the division. By default 0. */
  offset?: number;
}

const KERNEL = { name: "Kernel", positional: ["size", "kernel", "scale", "offset"], required: 2 } as const;

/** A 3×3 or 5×5 convolution with your own weights. */
export class Kernel extends BuiltinFilter {
  override name = "Kernel";

  constructor(...args: Args<KernelOptions, typeof KERNEL.positional>) {
    super();
    const { size, kernel, scale, offset = 0 } = bind<KernelOptions>(KERNEL, args);
    const weights = checkWeights(kernel, size);
    this.filterargs = [size, scale ?? weights.reduce((sum, weight) => sum + weight, 0), offset, weights];
  }
}
