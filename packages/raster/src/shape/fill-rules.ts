/**
 * What crossing a contour adds to the winding number. The three kinds use separate bits of one integer, so
 * a fill rule can combine them: `AREA` counts even-odd, and the other two count non-zero.
 */
export const Layer = { STROKE: 1, SECOND_STROKE: 1 << 16, AREA: 1 << 31 } as const;

/** Whether points with a winding number are painted. It may ask whether they are in the stroke, but not how deep. */
export type FillRule = (winding: number) => boolean;

const STROKE_BITS = Layer.SECOND_STROKE - 1;
export const MAX_STROKE_DEPTH = STROKE_BITS >> 1;

/** How many times the first stroke covers a point, with the sign of its winding. */
export const strokeDepth = (winding: number): number => (winding << 16) >> 16;

export const anyLayer: FillRule = (winding) => winding !== 0;

/** The stroke, where it lies in the area or in the second stroke. */
export const clippedStroke: FillRule = (winding) =>
  (winding & STROKE_BITS) !== 0 && (winding & ~STROKE_BITS) !== 0;

export const areaLessStroke: FillRule = (winding) => winding === Layer.AREA;
