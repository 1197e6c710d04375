/** A CSS-like colour string, one sample, or one sample per band. */
export type Color = string | number | readonly number[];

/** What is taken wherever a colour is painted: a `Color`, or a boolean, which counts as 1 or 0 as in Python. */
export type ColorLike = Color | boolean;

/** A number in a single-band image, and one number per band in any other. */
export type PixelValue = number | number[];
