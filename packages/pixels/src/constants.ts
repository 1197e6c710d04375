type ValueOf<T> = T[keyof T];

/** The flips and right-angle turns of `transpose`. */
export const Transpose = {
  /** Swaps left and right. */
  FLIP_LEFT_RIGHT: 0,
  /** Swaps top and bottom. */
  FLIP_TOP_BOTTOM: 1,
  /** A quarter turn anticlockwise. */
  ROTATE_90: 2,
  /** A half turn. */
  ROTATE_180: 3,
  /** A quarter turn clockwise. */
  ROTATE_270: 4,
  /** Mirrors about the diagonal from the top left. */
  TRANSPOSE: 5,
  /** Mirrors about the diagonal from the top right. */
  TRANSVERSE: 6,
} as const;
export type Transpose = ValueOf<typeof Transpose>;

/** The mappings of `transform`. */
export const Transform = {
  /** With `[a, b, c, d, e, f]`, the pixel at (x, y) comes from (ax + by + c, dx + ey + f). */
  AFFINE: 0,
  /** Stretches a box of the source over the result. */
  EXTENT: 1,
  /** With two more numbers than `AFFINE`, whose point is divided by gx + hy + 1. */
  PERSPECTIVE: 2,
  /** Stretches four corners over the result: upper left, lower left, lower right and upper right. */
  QUAD: 3,
  /** Fills boxes of the result, each as `QUAD` does. */
  MESH: 4,
} as const;
export type Transform = ValueOf<typeof Transform>;

/** The filters that compute a pixel from those around a point of the source. */
export const Resampling = {
  /** The nearest pixel. It is the fastest, and makes no new colours. */
  NEAREST: 0,
  /** The sharpest and the slowest. It is for resizing only. */
  LANCZOS: 1,
  /** Linear interpolation: quick, and a little soft. */
  BILINEAR: 2,
  /** Cubic interpolation, which `resize` uses by default. */
  BICUBIC: 3,
  /** The average of the pixels that are covered. It is for resizing only. */
  BOX: 4,
  /** As quick as `BILINEAR`, and sharper when shrinking. It is for resizing only. */
  HAMMING: 5,
} as const;
export type Resampling = ValueOf<typeof Resampling>;

/** How the error of a reduced colour is spread. */
export const Dither = {
  /** Each pixel takes the nearest colour. */
  NONE: 0,
  /** It has the effect of `FLOYDSTEINBERG`. */
  ORDERED: 1,
  /** It has the effect of `FLOYDSTEINBERG`. */
  RASTERIZE: 2,
  /** Passes each pixel's error on to its neighbours. */
  FLOYDSTEINBERG: 3,
} as const;
export type Dither = ValueOf<typeof Dither>;

/** The palettes of `convert("P")`. */
export const Palette = {
  /** The 216 fixed colours of the web palette. */
  WEB: 0,
  /** Colours that are chosen for the image. */
  ADAPTIVE: 1,
} as const;
export type Palette = ValueOf<typeof Palette>;

/** The ways in which `quantize` chooses a palette. */
export const Quantize = {
  /** Splits the colours into boxes of equal population. */
  MEDIANCUT: 0,
  /** Picks colours that lie far apart. */
  MAXCOVERAGE: 1,
  /** The quickest, and the one that takes alpha. */
  FASTOCTREE: 2,
  /** Not available: `quantize` throws. */
  LIBIMAGEQUANT: 3,
} as const;
export type Quantize = ValueOf<typeof Quantize>;
