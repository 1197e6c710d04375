import {
  allocate,
  type Args,
  bind,
  checkArrayFits,
  type Destination,
  host,
  type Image,
  isPath,
  type Pixels,
  pixelsOf,
  readSource,
  RuntimeError,
  tupleBytes,
  type Source,
  ValueError,
  wrap,
} from "@pillow-ts/core";
import { morphKernel } from "@pillow-ts/kernels";
import { Tiles } from "../filter/tiles.ts";
import { LutBuilder, type PatternOptions } from "./lut-builder.ts";
import { LUT_SIZE } from "./patterns.ts";

interface MorphOptions extends PatternOptions {
  /** A table from `LutBuilder`, for when there is neither `op_name` nor `patterns`. By default none. */
  lut?: Uint8Array | null;
}

const MORPH_OP = { name: "MorphOp", positional: ["lut", "op_name", "patterns"] } as const;

function binaryPixelsOf(image: Image): Pixels {
  const pixels = pixelsOf(image);
  if (pixels.mode === "1" || pixels.mode === "L") return pixels;
  throw new ValueError(`ImageMorph works on modes 1 and L, not on ${pixels.mode}; convert it first`);
}

/** Sets each pixel whose neighbourhood has an entry with any of `mask`'s bits. The border is cleared. */
function lookUp(source: Pixels, lut: Uint8Array, mask: number): [changed: number, result: Pixels] {
  const target = allocate(source.mode, source.width, source.height);
  if (source.width < 3 || source.height < 3) return [0, target];
  const bits = new Uint8Array(LUT_SIZE / 8);
  for (let index = 0; index < LUT_SIZE; index++) if (lut[index] & mask) bits[index >> 3] |= 1 << (index & 7);

  const kernel = morphKernel.acquire();
  const table = kernel.place(bits);
  const tiles = new Tiles(kernel, source, 1, "anything");
  const { input, output, stride } = tiles;
  let changed = 0;
  tiles.map(target, ({ x, y, width, height }) => {
    const [left, top] = [x === 0 ? 1 : 0, y === 0 ? 1 : 0];
    const right = Math.min(width, source.width - 1 - x);
    const bottom = Math.min(height, source.height - 1 - y);
    const start = top * stride + left;
    changed += kernel.run.lookUpNeighbourhoods(
      input + start,
      output + start,
      stride,
      right - left,
      bottom - top,
      table,
    );
  });
  const { width, height } = target;
  for (const x of [0, width - 1]) target.fill(0, x, 0, x + 1, height);
  for (const y of [0, height - 1]) target.fill(0, 0, y, width, y + 1);
  return [changed, target];
}

function setPixelsOf(pixels: Pixels): [x: number, y: number][] {
  let count = 0;
  for (let y = 0; y < pixels.height; y++) {
    const row = pixels.row(y);
    for (let x = 0; x < row.length; x++) if (row[x] !== 0) count++;
  }
  checkArrayFits(count, tupleBytes(2), "read the image's toArray() instead, after apply() for the matches");
  const points: [number, number][] = [];
  for (let y = 0; y < pixels.height; y++) {
    const row = pixels.row(y);
    for (let x = 0; x < row.length; x++) if (row[x] !== 0) points.push([x, y]);
  }
  return points;
}

/** An operation on the 3×3 neighbourhoods of an image of mode `1` or `L`. A sample counts by its lowest bit. */
export class MorphOp {
  /** The table, or null. */
  lut: Uint8Array | null;

  constructor(...args: Args<MorphOptions, typeof MORPH_OP.positional>) {
    const { lut = null, op_name, patterns } = bind<MorphOptions>(MORPH_OP, args);
    this.lut = op_name == null && patterns == null ? lut : new LutBuilder(patterns, op_name).build_lut();
  }

  /** Returns how many pixels changed, and a new image whose outermost pixels are 0. */
  apply(image: Image): [changed: number, result: Image] {
    const lut = this.#loadedLut();
    const [changed, result] = lookUp(binaryPixelsOf(image), lut, 1);
    return [changed, wrap(result)];
  }

  /** The pixels that `apply` would set. */
  match(image: Image): [x: number, y: number][] {
    const lut = this.#loadedLut();
    const [, matches] = lookUp(binaryPixelsOf(image), lut, 0xff);
    const points = setPixelsOf(matches);
    matches.release();
    return points;
  }

  /** The pixels that are not 0. */
  get_on_pixels(image: Image): [x: number, y: number][] {
    return setPixelsOf(binaryPixelsOf(image));
  }

  /** Reads a table that `save_lut` wrote. */
  load_lut(filename: Source): void {
    const bytes = readSource(filename);
    this.lut = bytes.length === LUT_SIZE ? new Uint8Array(bytes) : null;
    if (!this.lut)
      throw new ValueError(`the file has ${bytes.length} bytes, but a table from save_lut has ${LUT_SIZE}`);
  }

  /** Writes the table to a file. */
  save_lut(filename: Destination): void {
    const lut = this.#loadedLut();
    if (isPath(filename)) host.writeFile(host.toPath(filename), (file) => file.write(lut));
    else filename.write(lut);
  }

  /** Replaces the table. */
  set_lut(lut: Uint8Array | null): void {
    this.lut = lut;
  }

  #loadedLut(): Uint8Array {
    if (!this.lut)
      throw new RuntimeError(
        "this MorphOp has no table yet; give op_name, patterns or lut, or call load_lut",
      );
    if (this.lut.length >= LUT_SIZE) return this.lut;
    throw new RuntimeError(
      `lut has ${this.lut.length} entries; give ${LUT_SIZE}, one for each 3x3 neighbourhood`,
    );
  }
}
