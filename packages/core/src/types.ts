/** `[width, height]` in pixels. */
export type Size = readonly [width: number, height: number];

/** `[x, y]`, from the top left corner. */
export type Point = readonly [x: number, y: number];

/** `[left, upper, right, lower]`. The right and lower edges lie outside the region. */
export type Box = readonly [left: number, upper: number, right: number, lower: number];

/** A CSS-like colour string, one sample, or one sample per band. */
export type Color = string | number | readonly number[];

/** A number in a single-band image, and one number per band in any other. */
export type PixelValue = number | number[];

/** Anything that holds bytes. */
export type BytesLike = ArrayBufferView | ArrayBufferLike;

/** What a file says about its picture. Formats add keys of their own. */
export interface ImageInfo {
  /** A palette index, a grey level, a colour, or one alpha value per palette entry. */
  transparency?: number | readonly number[] | Uint8Array;
  dpi?: readonly [x: number, y: number];
  icc_profile?: Uint8Array | null;
  exif?: Uint8Array;
  xmp?: Uint8Array;
  /** How long the current frame shows, in milliseconds. */
  duration?: number;
  /** How often an animation plays; 0 is for ever. */
  loop?: number;
  background?: number | readonly number[];
  [key: string]: unknown;
}
