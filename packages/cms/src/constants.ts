/** What a transform does with colours that the output cannot show. */
export const Intent = {
  PERCEPTUAL: 0,
  RELATIVE_COLORIMETRIC: 1,
  SATURATION: 2,
  ABSOLUTE_COLORIMETRIC: 3,
} as const;
export type Intent = (typeof Intent)[keyof typeof Intent];

/** The part that a profile plays in a transform. */
export const Direction = { INPUT: 0, OUTPUT: 1, PROOF: 2 } as const;
export type Direction = (typeof Direction)[keyof typeof Direction];

const FLAGS = {
  NONE: 0,
  CLUT_POST_LINEARIZATION: 0x1,
  FORCE_CLUT: 0x2,
  NOWHITEONWHITEFIXUP: 0x4,
  USE_8BITS_DEVICELINK: 0x8,
  CLUT_PRE_LINEARIZATION: 0x10,
  GUESSDEVICECLASS: 0x20,
  NOCACHE: 0x40,
  KEEP_SEQUENCE: 0x80,
  NOOPTIMIZE: 0x100,
  NULLTRANSFORM: 0x200,
  HIGHRESPRECALC: 0x400,
  LOWRESPRECALC: 0x800,
  GAMUTCHECK: 0x1000,
  BLACKPOINTCOMPENSATION: 0x2000,
  SOFTPROOFING: 0x4000,
  NONEGATIVES: 0x8000,
  NODEFAULTRESOURCEDEF: 0x1000000,
  COPY_ALPHA: 0x4000000,
} as const;

interface FlagMakers {
  /** The flag that asks for `n` nodes along each axis of a transform's grid. */
  GRIDPOINTS(n: number): number;
}

/** Little CMS's options for a transform. Combine them with `|`. Listing the object gives the flags alone. */
export const Flags = /* @__PURE__ */ Object.defineProperty(FLAGS, "GRIDPOINTS", {
  value: (n: number): number => (n & 0xff) << 16,
}) as typeof FLAGS & FlagMakers;
export type Flags = number;
