import { type Args, bind, show, ValueError } from "@pillow-ts/core";
import { applyPatterns, CENTRE_BIT, LUT_SIZE } from "./patterns.ts";

/** The operations that come ready-made. */
export type OperationName = "corner" | "dilation4" | "dilation8" | "erosion4" | "erosion8" | "edge";

const OPERATIONS: Record<OperationName, readonly string[]> = {
  corner: ["1:(... ... ...)->0", "4:(00. 01. ...)->1"],
  dilation4: ["4:(... .0. .1.)->1"],
  dilation8: ["4:(... .0. .1.)->1", "4:(... .0. ..1)->1"],
  erosion4: ["4:(... .1. .0.)->0"],
  erosion8: ["4:(... .1. .0.)->0", "4:(... .1. ..0)->0"],
  edge: ["1:(... ... ...)->0", "4:(.0. .1. ...)->1", "4:(01. .1. ...)->1"],
};

export interface PatternOptions {
  /**
   * Rules such as `"4:(... .0. .1.)->1"`. The three groups are rows, where a dot matches anything. The prefix adds
   * variants: `4` the quarter turns, `M` the mirror image, `N` the negative, and `1` none. By default none.
   */
  patterns?: readonly string[] | null;
  /** Takes the place of `patterns`. By default none. */
  op_name?: OperationName | null;
}

const LUT_BUILDER = { name: "LutBuilder", positional: ["patterns", "op_name"] } as const;

function checkPatterns(patterns: unknown): string[] {
  if (Array.isArray(patterns) && patterns.every((pattern) => typeof pattern === "string"))
    return [...patterns];
  throw new TypeError(`patterns must be an array of strings, not ${show(patterns)}`);
}

/** Compiles patterns of 3×3 pixels into a table for `MorphOp`. */
export class LutBuilder {
  /** The rules so far. */
  patterns: string[];
  /** The table that was built last, or null. */
  lut: Uint8Array | null = null;

  constructor(...args: Args<PatternOptions, typeof LUT_BUILDER.positional>) {
    const { patterns, op_name } = bind<PatternOptions>(LUT_BUILDER, args);
    if (op_name != null && !Object.hasOwn(OPERATIONS, op_name)) {
      throw new ValueError(
        `no built-in operation is named ${show(op_name)}; use one of ${Object.keys(OPERATIONS).join(", ")}`,
      );
    }
    this.patterns = checkPatterns(op_name == null ? (patterns ?? []) : OPERATIONS[op_name]);
  }

  /** Appends rules, which win over earlier ones. */
  add_patterns(patterns: readonly string[]): void {
    this.patterns = this.patterns.concat(checkPatterns(patterns));
  }

  /** Makes the table that changes no pixel. */
  build_default_lut(): Uint8Array {
    return (this.lut = new Uint8Array(LUT_SIZE).map((_, index) => (index >> CENTRE_BIT) & 1));
  }

  /** Makes the table of the patterns. A pixel that matches none stays as it is. */
  build_lut(): Uint8Array {
    return applyPatterns(this.build_default_lut(), this.patterns);
  }

  /** The table that was built last. */
  get_lut(): Uint8Array | null {
    return this.lut;
  }
}
