import type { Source } from "@pillow-ts/core";
import * as base from "./base-font.ts";
import * as bitmap from "./bitmap/image-font.ts";
import { load, load_path } from "./bitmap/pil-file.ts";
import { load_default, load_default_imagefont } from "./default-font.ts";
import * as scalable from "./freetype-font.ts";
import type * as layout from "./layout/placed-glyph.ts";
import type * as line from "./line/line.ts";
import { textSettings } from "./text.ts";
import * as transposed from "./transposed-font.ts";

/** Opens a TTF, OTF, TTC, WOFF or WOFF2 font: a path, bytes, or a file name in the system's font folders. */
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
  Layout: scalable.Layout,
  BaseImageFont: base.BaseImageFont,
  FreeTypeFont: scalable.FreeTypeFont,
  ImageFont: bitmap.ImageFont,
  TransposedFont: transposed.TransposedFont,
  truetype,
  load,
  load_path,
  load_default,
  load_default_imagefont,
};

export declare namespace ImageFont {
  type Anchor = line.Anchor;
  type Axis = scalable.Axis;
  type Direction = layout.Direction;
  type Layout = scalable.Layout;
  type BaseImageFont = base.BaseImageFont;
  type FreeTypeFont = scalable.FreeTypeFont;
  type ImageFont = bitmap.ImageFont;
  type TransposedFont = transposed.TransposedFont;
}
