/**
 * What crossing a contour adds to the winding number. The three kinds use separate bits of one integer, so
 * a fill rule can combine them: `AREA` counts even-odd, and the other two count non-zero.
 */
export const Layer = { STROKE: 1, SECOND_STROKE: 1 << 16, AREA: 1 << 31 } as const;

/** Whether points with a winding number are painted. */
export type FillRule = (winding: number) => boolean;

const STROKE_BITS = Layer.SECOND_STROKE - 1;

export const anyLayer: FillRule = (winding) => winding !== 0;

/** The stroke, where it lies in the area or in the second stroke. */
export const clippedStroke: FillRule = (winding) =>
  (winding & STROKE_BITS) !== 0 && (winding & ~STROKE_BITS) !== 0;

export const areaLessStroke: FillRule = (winding) => winding === Layer.AREA;
