import { type Args, bind, checkInteger, type Source, ValueError } from "@pillow-ts/platform";
import { readGimpGradient, sampleGradient, type Segment } from "../files/gimp-gradient.ts";
import { linesUnder } from "../files/lines.ts";

export {
  curved,
  EPSILON,
  linear,
  SEGMENTS,
  sine,
  sphere_decreasing,
  sphere_increasing,
} from "../files/blendings.ts";

interface GetPaletteOptions {
  /** How many colours to take, from 2 to 16,777,216. By default 256. */
  entries?: number;
}

const GETPALETTE = { name: "getpalette", positional: ["entries"] } as const;
const MAX_ENTRIES = 1 << 24;

/** A gradient of segments, from which a palette can be taken. */
export class GradientFile {
  /** The segments from left to right. By default null. */
  gradient: Segment[] | null = null;

  /** Evenly spaced colours from one end to the other, as the arguments of `putpalette`. */
  getpalette(
    ...args: Args<GetPaletteOptions, typeof GETPALETTE.positional>
  ): [bytes: Uint8Array, rawmode: "RGBA"] {
    const { entries = 256 } = bind<GetPaletteOptions>(GETPALETTE, args);
    if (checkInteger(entries, "entries") < 2 || entries > MAX_ENTRIES)
      throw new ValueError(`a gradient gives from 2 to ${MAX_ENTRIES} entries, not ${entries}`);
    if (!this.gradient?.length) throw new ValueError("the gradient has no segments; set `gradient` first");
    return [sampleGradient(this.gradient, entries), "RGBA"];
  }
}

/** A GIMP gradient (.ggr). A file of another kind is a SyntaxError, and one that blends in HSV an OSError. */
export class GimpGradientFile extends GradientFile {
  /** Reads a path, bytes or an open file. */
  constructor(fp: Source) {
    super();
    this.gradient = readGimpGradient(linesUnder("GIMP Gradient", fp));
  }
}
