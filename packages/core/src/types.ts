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
