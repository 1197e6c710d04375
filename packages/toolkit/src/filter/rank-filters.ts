import {
  type Args,
  bind,
  checkInteger,
  derive,
  Filter,
  type Image,
  pixelsOf,
  ValueError,
} from "@pillow-ts/core";
import { refusePalette, wrongMode } from "./modes.ts";
import { modeFilter, rankFilter } from "./rank.ts";

interface RankOptions {
  /** The square's side, an odd number. */
  size: number;
  /** From 0 for the smallest sample to `size * size - 1` for the largest. */
  rank: number;
}

type SizeArgs = Args<
  {
    /** The square's side. By default 3. */
    size?: number;
  },
  ["size"]
>;

const RANK = { name: "RankFilter", positional: ["size", "rank"], required: 2 } as const;

function sizeOf(name: string, args: SizeArgs): number {
  return bind<{ size?: number }>({ name, positional: ["size"] }, args).size ?? 3;
}

function checkRank({ size, rank }: RankOptions): void {
  if (checkInteger(size, "size") % 2 === 0)
    throw new ValueError(`a window of size ${size} has no middle pixel; use an odd size`);
  if (4 * size * size >= 2 ** 31)
    throw new ValueError(`a window of size ${size} would take over 2 GB; use a smaller one`);
  if (checkInteger(rank, "rank") < 0 || rank >= size * size) {
    throw new ValueError(`a window of size ${size} has no rank ${rank}; use 0 to ${size * size - 1}`);
  }
}

/** Sorts the samples of a square around each pixel, and takes the one at a given place. */
export class RankFilter extends Filter {
  /** The filter's name in words. */
  name = "Rank";
  /** The square's side, an odd number. */
  size: number;
  /** From 0 for the smallest sample to `size * size - 1` for the largest. */
  rank: number;

  constructor(...args: Args<RankOptions, typeof RANK.positional>) {
    super();
    const { size, rank } = bind<RankOptions>(RANK, args);
    this.size = size;
    this.rank = rank;
    checkRank(this);
  }

  /** @internal Splitting the bands is needless, unless a subclass's own method expects it. */
  override get takesAllBands(): boolean {
    return this.filter === RankFilter.prototype.filter;
  }

  filter(image: Image): Image {
    const source = pixelsOf(image);
    refusePalette(source.mode);
    checkRank(this);
    if (this.size < 0) throw new ValueError(`the size ${this.size} is negative; use 1, 3, 5 and so on`);
    if (source.layout.sampleType === "uint16") throw wrongMode("a rank filter", source.mode, "I");
    return derive(image, rankFilter(source, this.size, this.rank));
  }
}

/** Takes the middle sample of a square, 3×3 by default. */
export class MedianFilter extends RankFilter {
  override name = "Median";

  constructor(...args: SizeArgs) {
    const size = sizeOf("MedianFilter", args);
    super(size, Math.floor((size * size) / 2));
  }
}

/** Takes the smallest sample of a square, 3×3 by default. */
export class MinFilter extends RankFilter {
  override name = "Min";

  constructor(...args: SizeArgs) {
    super(sizeOf("MinFilter", args), 0);
  }
}

/** Takes the largest sample of a square, 3×3 by default. */
export class MaxFilter extends RankFilter {
  override name = "Max";

  constructor(...args: SizeArgs) {
    const size = sizeOf("MaxFilter", args);
    super(size, size * size - 1);
  }
}

/** Takes the commonest sample of a square, or keeps the pixel if none occurs more than twice. */
export class ModeFilter extends Filter {
  /** The filter's name in words. */
  name = "Mode";
  /** The square's side, 3 by default. */
  size: number;

  constructor(...args: SizeArgs) {
    super();
    this.size = sizeOf("ModeFilter", args);
  }

  /** @internal */
  override get takesAllBands(): boolean {
    return this.filter === ModeFilter.prototype.filter;
  }

  filter(image: Image): Image {
    const source = pixelsOf(image);
    const size = checkInteger(this.size, "size");
    if (source.layout.sampleType !== "uint8") throw wrongMode("ModeFilter", source.mode, "L");
    return derive(image, modeFilter(source, size));
  }
}
