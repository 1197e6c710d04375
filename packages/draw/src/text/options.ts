import type { Args, Color } from "@pillow-ts/core";
import type { Anchor, BaseImageFont, Direction, TextInput } from "@pillow-ts/font";
import type { Align } from "./block.ts";
import type { Text } from "./image-text.ts";

/** How a line is shaped. */
export interface TextLengthOptions {
  /** By default, the `font` of the ImageDraw. */
  font?: BaseImageFont | null;
  /** Without a `font`, uses the built-in one at this size. By default 10. */
  font_size?: number | null;
  /** By default, that of the first letter. */
  direction?: Direction | null;
  /** OpenType features to turn on or off, such as `["smcp", "-liga"]`. By default the font's usual ones. */
  features?: readonly string[] | null;
  /** A BCP 47 code, for fonts whose glyphs differ by language. By default none. */
  language?: string | null;
  /** Uses the font's own colours, as emoji have them. False by default. */
  embedded_color?: boolean;
}

/** How lines are placed. */
export interface TextBoxOptions extends TextLengthOptions {
  /** Which point of the text lies at `xy`; `"la"`, the left end of the ascender, by default. */
  anchor?: Anchor | null;
  /** Pixels between lines; 4 by default. */
  spacing?: number;
  /** How the lines lie within the width of the longest. By default `"left"`. */
  align?: Align;
  /** The width of an outline, in pixels. By default 0. */
  stroke_width?: number;
}

/** How text is painted. */
export interface TextOptions extends TextBoxOptions {
  /** The colour of the text. By default the ImageDraw's `ink`, which starts as white. */
  fill?: Color | null;
  /** The colour of the outline. By default the same as `fill`. */
  stroke_fill?: Color | null;
}

export type TextCall = TextOptions & {
  /** The text, in which `\n` starts a new line. */
  text: TextInput | Text;
};
export type BoxCall = TextBoxOptions & {
  /** The text, in which `\n` starts a new line. */
  text: TextInput;
};
export type SizeOptions = Omit<TextBoxOptions, "anchor" | "align" | "embedded_color" | "font_size">;

const SHAPING = ["direction", "features", "language"] as const;
const PLACING = ["font", "anchor", "spacing", "align", ...SHAPING, "stroke_width"] as const;
const named = ["font_size"] as const;

export const TEXT = {
  name: "text",
  positional: ["text", "fill", ...PLACING, "stroke_fill", "embedded_color"],
  named,
  required: 1,
} as const;
export const TEXTBBOX = {
  name: "textbbox",
  positional: ["text", ...PLACING, "embedded_color"],
  named,
  required: 1,
} as const;
export const TEXTLENGTH = {
  name: "textlength",
  positional: ["font", ...SHAPING, "embedded_color"],
  named,
} as const;
export const TEXTSIZE = {
  name: "textsize",
  positional: ["font", "spacing", ...SHAPING, "stroke_width"],
} as const;

export type TextArgs = Args<TextCall, typeof TEXT.positional>;
export type BoxArgs = Args<BoxCall, typeof TEXTBBOX.positional>;
export type LengthArgs = Args<TextLengthOptions, typeof TEXTLENGTH.positional>;
export type SizeArgs = Args<SizeOptions, typeof TEXTSIZE.positional>;
