type ValueOf<T> = T[keyof T];

export const Transpose = {
  FLIP_LEFT_RIGHT: 0,
  FLIP_TOP_BOTTOM: 1,
  ROTATE_90: 2,
  ROTATE_180: 3,
  ROTATE_270: 4,
  TRANSPOSE: 5,
  TRANSVERSE: 6,
} as const;
export type Transpose = ValueOf<typeof Transpose>;

export const Transform = { AFFINE: 0, EXTENT: 1, PERSPECTIVE: 2, QUAD: 3, MESH: 4 } as const;
export type Transform = ValueOf<typeof Transform>;

export const Resampling = { NEAREST: 0, LANCZOS: 1, BILINEAR: 2, BICUBIC: 3, BOX: 4, HAMMING: 5 } as const;
export type Resampling = ValueOf<typeof Resampling>;

export const Dither = { NONE: 0, ORDERED: 1, RASTERIZE: 2, FLOYDSTEINBERG: 3 } as const;
export type Dither = ValueOf<typeof Dither>;

export const Palette = { WEB: 0, ADAPTIVE: 1 } as const;
export type Palette = ValueOf<typeof Palette>;

export const Quantize = { MEDIANCUT: 0, MAXCOVERAGE: 1, FASTOCTREE: 2, LIBIMAGEQUANT: 3 } as const;
export type Quantize = ValueOf<typeof Quantize>;
