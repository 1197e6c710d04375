/** A CSS-like colour string, one sample, or one sample per band. */
export type Color = string | number | readonly number[];

/** A number in a single-band image, and one number per band in any other. */
export type PixelValue = number | number[];
