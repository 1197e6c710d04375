/** What a transform does with colours that the output cannot show. */
export const Intent = {
  /** Compresses all colours to fit, and keeps their relations. It suits photos. */
  PERCEPTUAL: 0,
  /** Maps white to white, and clips the colours that do not fit. */
  RELATIVE_COLORIMETRIC: 1,
  /** Keeps colours vivid. It suits charts. */
  SATURATION: 2,
  /** Keeps even the source's white, and clips the colours that do not fit. */
  ABSOLUTE_COLORIMETRIC: 3,
} as const;
export type Intent = (typeof Intent)[keyof typeof Intent];

/** The part that a profile plays in a transform. */
export const Direction = {
  /** It describes the source. */
  INPUT: 0,
  /** It describes the result. */
  OUTPUT: 1,
  /** It describes the device that is imitated. */
  PROOF: 2,
} as const;
export type Direction = (typeof Direction)[keyof typeof Direction];

/** One of Little CMS's flags for a transform. */
const FLAGS = {
  /** No flag. */
  NONE: 0,
  CLUT_POST_LINEARIZATION: 0x1,
  FORCE_CLUT: 0x2,
  NOWHITEONWHITEFIXUP: 0x4,
  USE_8BITS_DEVICELINK: 0x8,
  CLUT_PRE_LINEARIZATION: 0x10,
  GUESSDEVICECLASS: 0x20,
  NOCACHE: 0x40,
  KEEP_SEQUENCE: 0x80,
  /** Runs every step, and makes no table of them. It is slow. */
  NOOPTIMIZE: 0x100,
  NULLTRANSFORM: 0x200,
  /** Makes a finer table. */
  HIGHRESPRECALC: 0x400,
  /** Makes a coarser table. */
  LOWRESPRECALC: 0x800,
  /** In a proof, marks the colours that the device cannot show. */
  GAMUTCHECK: 0x1000,
  /** Maps black to black, which keeps detail in shadows. */
  BLACKPOINTCOMPENSATION: 0x2000,
  /** Imitates the proof device. */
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
