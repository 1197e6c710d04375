// The bytes that begin a block, and the kinds of extension.
export const EXTENSION = 0x21;
export const IMAGE = 0x2c;
export const TRAILER = 0x3b;
export const GRAPHIC_CONTROL = 0xf9;
export const COMMENT = 0xfe;
export const APPLICATION = 0xff;

export const HAS_PALETTE = 0x80;
export const IS_INTERLACED = 0x40;
export const LOOP_APPLICATION = "NETSCAPE2.0";

export const LEAVE_IN_PLACE = 1;
export const DISPOSE_TO_BACKGROUND = 2;

/** When the frames of a GIF turn from `"P"` to `"RGB"` or `"RGBA"`. */
export const LoadingStrategy = Object.freeze({
  /** From the second frame. */
  RGB_AFTER_FIRST: 0,
  /** From the first frame that has another palette. */
  RGB_AFTER_DIFFERENT_PALETTE_ONLY: 1,
  /** From the first frame. */
  RGB_ALWAYS: 2,
} as const);
export type LoadingStrategy = (typeof LoadingStrategy)[keyof typeof LoadingStrategy];

/** The value behind `GifImagePlugin.LOADING_STRATEGY`. */
export const settings: { strategy: LoadingStrategy } = { strategy: LoadingStrategy.RGB_AFTER_FIRST };

export const SIGNATURE = /^GIF8[79]a/;
