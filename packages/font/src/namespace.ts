import type { Source } from "@pillow-ts/core";
import * as base from "./base-font.ts";
import * as bitmap from "./bitmap/image-font.ts";
import { load, load_path } from "./bitmap/pil-file.ts";
import { load_default, load_default_imagefont } from "./built-in/index.ts";
import * as scalable from "./freetype-font.ts";
import * as system from "./installed/index.ts";
import type * as layout from "./layout/placed-glyph.ts";
import type * as line from "./line/line.ts";
import { textSettings } from "./text.ts";
import * as transposed from "./transposed-font.ts";

/**
 * Opens a TTF, OTF, TTC, WOFF or WOFF2 font: a path, bytes, a file name in the system's font folders, or the
 * family or full name of an installed font.
 *
 * @example
 * ```ts
 * const font = ImageFont.truetype("DejaVuSans.ttf", 24);
 * const width = font.getlength("Hello");
 * ```
 */
function truetype(font: Source, ...args: scalable.FontArgs): scalable.FreeTypeFont {
  return new scalable.FreeTypeFont(font, ...args);
}

/** Fonts for `ImageDraw`: opening them, and measuring and rendering lines of text. */
export const ImageFont = {
  /** A longer text is a ValueError. `null` turns the check off. */
  get MAX_STRING_LENGTH(): number | null {
    return textSettings.maxStringLength;
  },
  set MAX_STRING_LENGTH(limit: number | null) {
    textSettings.maxStringLength = limit;
  },
  /** The values of `layout_engine`. */
  Layout: scalable.Layout,
  BaseImageFont: base.BaseImageFont,
  FreeTypeFont: scalable.FreeTypeFont,
  ImageFont: bitmap.ImageFont,
  TransposedFont: transposed.TransposedFont,
  truetype,
  find: system.find,
  installed: system.installed,
  register: system.register,
  load,
  load_path,
  load_default,
  load_default_imagefont,
};

interface TextTypes {
  anchor: line.Anchor;
  axis: scalable.Axis;
  direction: layout.Direction;
}

export declare namespace ImageFont {
  type Anchor = TextTypes["anchor"];
  type Axis = TextTypes["axis"];
  type Direction = TextTypes["direction"];
  type Layout = (typeof ImageFont.Layout)[keyof typeof ImageFont.Layout];
  type BaseImageFont = InstanceType<typeof ImageFont.BaseImageFont>;
  type FreeTypeFont = InstanceType<typeof ImageFont.FreeTypeFont>;
  type ImageFont = InstanceType<typeof ImageFont.ImageFont>;
  type TransposedFont = InstanceType<typeof ImageFont.TransposedFont>;
}
