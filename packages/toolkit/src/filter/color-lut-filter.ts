import {
  type Args,
  bind,
  checkNumber,
  derive,
  type Image,
  isSequence,
  layoutOf,
  type Mode,
  MultibandFilter,
  pixelsOf,
  show,
  ValueError,
} from "@pillow-ts/core";
import { lookUpColors } from "./color-lut.ts";
import { wrongMode } from "./modes.ts";

type GridSize = readonly [r: number, g: number, b: number];
type ColorCallback = (...values: number[]) => ArrayLike<number>;

interface OutputOptions {
  /** The numbers in each colour of the table: 3, the default, or 4. */
  channels?: 3 | 4;
  /** The mode of the result. By default it is the image's own. */
  target_mode?: Mode | null;
}

interface LutOptions extends OutputOptions {
  /** The points along each axis, from 2 to 65. */
  size: number | GridSize;
  /** Colours from 0 to 1, flat or one array each. The first band changes fastest, and the third slowest. */
  table: ArrayLike<number> | readonly ArrayLike<number>[];
}

interface GenerateOptions extends OutputOptions {
  /** Gives the colour at a point. */
  callback: (r: number, g: number, b: number) => ArrayLike<number>;
}

interface TransformOptions {
  /** Whether the callback gets the point's three coordinates before its colour. False by default. */
  with_normals?: boolean;
  /** The numbers in each colour that the callback returns. By default as in this table. */
  channels?: 3 | 4 | null;
  /** The mode of the result. By default that of this table. */
  target_mode?: Mode | null;
}

const LUT = {
  name: "Color3DLUT",
  positional: ["size", "table", "channels", "target_mode"],
  required: 2,
} as const;
const GENERATE = {
  name: "generate",
  positional: ["callback", "channels", "target_mode"],
  required: 1,
} as const;
const TRANSFORM = { name: "transform", positional: ["with_normals", "channels", "target_mode"] } as const;

function checkGrid(size: number | GridSize): GridSize {
  const sides = isSequence(size) ? Array.from(size) : [size, size, size];
  if (sides.length !== 3)
    throw new ValueError(
      `size takes one integer for all axes or one for each of the three, not ${show(size)}`,
    );
  const [r, g, b] = sides.map((side) => Math.trunc(checkNumber(side, "size")));
  if (![r, g, b].every((side) => side >= 2 && side <= 65)) {
    throw new ValueError(`each axis of a table has 2 to 65 points, not ${show(size)}`);
  }
  return [r, g, b];
}

function checkChannels(channels: unknown): 3 | 4 {
  if (channels === 3 || channels === 4) return channels;
  throw new ValueError(`a table gives 3 or 4 channels, not ${show(channels)}`);
}

function flatten(table: LutOptions["table"], channels: number): number[] {
  if (!isSequence(table)) throw new TypeError(`table must be an array, not ${show(table)}`);
  const items: unknown[] = Array.from<unknown>(table);
  if (!isSequence(items[0])) return items.map((value) => checkNumber(value, "a table entry"));
  const flat: number[] = [];
  for (const color of items) {
    if (!isSequence(color) || color.length !== channels) {
      throw new ValueError(
        `the entry ${show(color)} does not have ${channels} numbers; give one for each channel`,
      );
    }
    for (let i = 0; i < channels; i++) flat.push(checkNumber(color[i], "a table entry"));
  }
  return flat;
}

/** The colours that `colorAt` gives for the points of a grid, in the order of a table. */
function tabulate(
  [reds, greens, blues]: GridSize,
  colorAt: (r: number, g: number, b: number, index: number) => ArrayLike<number>,
): ArrayLike<number>[] {
  const colors: ArrayLike<number>[] = [];
  for (let b = 0; b < blues; b++) {
    for (let g = 0; g < greens; g++) {
      for (let r = 0; r < reds; r++) {
        // Copied, since a callback may fill the same array each time.
        colors.push(Array.from(colorAt(r / (reds - 1), g / (greens - 1), b / (blues - 1), colors.length)));
      }
    }
  }
  return colors;
}

/** Maps colours through a three-dimensional table, interpolating between its points. */
export class Color3DLUT extends MultibandFilter {
  /** The filter's name in words. */
  name = "Color 3D LUT";
  /** The points along each axis. */
  readonly size: GridSize;
  /** The numbers in each colour of the table. */
  readonly channels: 3 | 4;
  /** The mode of the result, or null for the image's own. */
  mode: Mode | null;
  /** The channels of each point in turn. */
  table: number[];

  constructor(...args: Args<LutOptions, typeof LUT.positional>) {
    super();
    const { size, table, channels = 3, target_mode = null } = bind<LutOptions>(LUT, args);
    this.channels = checkChannels(channels);
    this.size = checkGrid(size);
    this.mode = target_mode;
    this.table = flatten(table, channels);
    this.#checkLength();
  }

  /** Makes a table from a function of three bands, each from 0 to 1. */
  static generate(
    size: number | GridSize,
    ...args: Args<GenerateOptions, typeof GENERATE.positional>
  ): Color3DLUT {
    const { callback, channels = 3, target_mode } = bind<GenerateOptions>(GENERATE, args);
    const grid = checkGrid(size);
    checkChannels(channels);
    return new this(
      grid,
      tabulate(grid, (r, g, b) => callback(r, g, b)),
      channels,
      target_mode,
    );
  }

  /** Makes a new table by passing each colour of this one through a function. */
  transform(
    callback: ColorCallback,
    ...args: Args<TransformOptions, typeof TRANSFORM.positional>
  ): Color3DLUT {
    const { with_normals, channels, target_mode } = bind<TransformOptions>(TRANSFORM, args);
    const outputs = checkChannels(channels ?? this.channels);
    const colors = tabulate(this.size, (r, g, b, index) => {
      const color = this.table.slice(index * this.channels, (index + 1) * this.channels);
      return with_normals ? callback(r, g, b, ...color) : callback(...color);
    });
    return new (this.constructor as typeof Color3DLUT)(this.size, colors, outputs, target_mode ?? this.mode);
  }

  filter(image: Image): Image {
    const source = pixelsOf(image);
    const mode = this.mode ?? source.mode;
    const bands = layoutOf(mode).bandNames.length;
    this.#checkLength();
    if (source.bands < 3) throw wrongMode("Color3DLUT", source.mode, "RGB");
    if (bands < this.channels || bands > Math.max(this.channels, source.bands)) {
      throw new ValueError(
        `a table of ${this.channels} channels cannot turn ${source.mode} into ${mode}; choose another target_mode`,
      );
    }
    return derive(image, lookUpColors(source, this, mode));
  }

  override toString(): string {
    const mode = this.mode ? ` target_mode=${this.mode}` : "";
    return `<Color3DLUT size=${this.size.join("x")} channels=${this.channels}${mode}>`;
  }

  #checkLength(): void {
    const expected = this.size.reduce((product, side) => product * side, this.channels as number);
    if (this.table.length === expected) return;
    throw new ValueError(
      `a table of these channels and this size takes ${this.channels}x${this.size.join("x")} = ${expected} numbers, not ${this.table.length}`,
    );
  }
}
