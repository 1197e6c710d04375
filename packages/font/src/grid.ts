/** In 26.6. */
export const PIXEL = 64;

/** The nearest whole pixel. A half rounds up. */
export const toGrid = (value: number): number => (value + PIXEL / 2) & -PIXEL;
