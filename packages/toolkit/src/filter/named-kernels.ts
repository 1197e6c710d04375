import { BuiltinFilter, type FilterArgs } from "./kernel-filters.ts";

/** Averages the rim of a 5×5 square. */
export class BLUR extends BuiltinFilter {
  override name = "Blur";
  // prettier-ignore
  static override filterargs: FilterArgs = [[5, 5], 16, 0, [
    1, 1, 1, 1, 1,
    1, 0, 0, 0, 1,
    1, 0, 0, 0, 1,
    1, 0, 0, 0, 1,
    1, 1, 1, 1, 1,
  ]];
}

/** Draws edges dark on white. */
export class CONTOUR extends BuiltinFilter {
  override name = "Contour";
  static override filterargs: FilterArgs = [[3, 3], 1, 255, [-1, -1, -1, -1, 8, -1, -1, -1, -1]];
}

/** Sharpens gently. */
export class DETAIL extends BuiltinFilter {
  override name = "Detail";
  static override filterargs: FilterArgs = [[3, 3], 6, 0, [0, -1, 0, -1, 10, -1, 0, -1, 0]];
}

/** Raises the contrast at edges. */
export class EDGE_ENHANCE extends BuiltinFilter {
  override name = "Edge-enhance";
  static override filterargs: FilterArgs = [[3, 3], 2, 0, [-1, -1, -1, -1, 10, -1, -1, -1, -1]];
}

/** Raises the contrast at edges twice as much as `EDGE_ENHANCE`. */
export class EDGE_ENHANCE_MORE extends BuiltinFilter {
  override name = "Edge-enhance More";
  static override filterargs: FilterArgs = [[3, 3], 1, 0, [-1, -1, -1, -1, 9, -1, -1, -1, -1]];
}

/** Turns the picture into a grey relief. */
export class EMBOSS extends BuiltinFilter {
  override name = "Emboss";
  static override filterargs: FilterArgs = [[3, 3], 1, 128, [-1, 0, 0, 0, 1, 0, 0, 0, 0]];
}

/** Draws edges bright on black. */
export class FIND_EDGES extends BuiltinFilter {
  override name = "Find Edges";
  static override filterargs: FilterArgs = [[3, 3], 1, 0, [-1, -1, -1, -1, 8, -1, -1, -1, -1]];
}

/** Doubles each pixel's difference from its eight neighbours. */
export class SHARPEN extends BuiltinFilter {
  override name = "Sharpen";
  static override filterargs: FilterArgs = [[3, 3], 16, 0, [-2, -2, -2, -2, 32, -2, -2, -2, -2]];
}

/** Softens over 3×3 pixels. */
export class SMOOTH extends BuiltinFilter {
  override name = "Smooth";
  static override filterargs: FilterArgs = [[3, 3], 13, 0, [1, 1, 1, 1, 5, 1, 1, 1, 1]];
}

/** Softens over 5×5 pixels. */
export class SMOOTH_MORE extends BuiltinFilter {
  override name = "Smooth More";
  // prettier-ignore
  static override filterargs: FilterArgs = [[5, 5], 100, 0, [
    1, 1, 1, 1, 1,
    1, 5, 5, 5, 1,
    1, 5, 44, 5, 1,
    1, 5, 5, 5, 1,
    1, 1, 1, 1, 1,
  ]];
}
