/** What a file says about its picture. Formats add keys of their own. */
export interface ImageInfo {
  /** A palette index, a grey level, a colour, or one alpha value per palette entry. */
  transparency?: number | readonly number[] | Uint8Array;
  /** Pixels per inch, across and down. */
  dpi?: readonly [x: number, y: number];
  /** The colour profile, which `ImageCms` reads. */
  icc_profile?: Uint8Array | null;
  /** The EXIF block, which `getexif` reads. */
  exif?: Uint8Array;
  /** The XMP packet, which `getxmp` reads. */
  xmp?: Uint8Array;
  /** How long the current frame shows, in milliseconds. */
  duration?: number;
  /** How often an animation plays; 0 is for ever. */
  loop?: number;
  /** The palette index, or the colour, behind an animation. */
  background?: number | readonly number[];
  [key: string]: unknown;
}
