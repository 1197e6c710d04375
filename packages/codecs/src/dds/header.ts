// The constants of a DirectDraw Surface, from Microsoft's "Programming Guide for DDS".

export const MAGIC = "DDS ";
export const HEADER_BYTES = 124;

/** Which fields of the header are in use. */
export const DDSD = {
  CAPS: 0x1,
  HEIGHT: 0x2,
  WIDTH: 0x4,
  PITCH: 0x8,
  PIXELFORMAT: 0x1000,
  MIPMAPCOUNT: 0x20000,
  LINEARSIZE: 0x80000,
  DEPTH: 0x800000,
} as const;

/** The flags of the pixel format. */
export const DDPF = {
  ALPHAPIXELS: 0x1,
  ALPHA: 0x2,
  FOURCC: 0x4,
  PALETTEINDEXED8: 0x20,
  RGB: 0x40,
  LUMINANCE: 0x20000,
} as const;

/** What kind of surface the file holds. */
export const DDSCAPS = { COMPLEX: 0x8, TEXTURE: 0x1000, MIPMAP: 0x400000 } as const;

/** Red, green, blue and alpha, in a pixel whose bytes are B, G, R and A. */
export const BGRA_MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];
