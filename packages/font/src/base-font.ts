import { type Args, bind, type Image, type Point } from "@pillow-ts/core";
import type { Direction } from "./layout/placed-glyph.ts";
import type { Anchor } from "./line/line.ts";
import type { TextEncoding, TextInput } from "./text.ts";

/** How a line is laid out. */
export interface LayoutOptions {
  /** `"1"` turns antialiasing off, and `"RGBA"` uses the font's own colours. By default `"L"`. */
  mode?: string | null;
  /** By default, that of the first letter. */
  direction?: Direction | null;
  /** OpenType features to turn on or off, such as `["smcp", "-liga"]`. By default the font's usual ones. */
  features?: readonly string[] | null;
  /** A BCP 47 code, for fonts whose glyphs differ by language. By default none. */
  language?: string | null;
}

/** How a line is measured. */
export interface BoxOptions extends LayoutOptions {
  /** The width of an outline, in pixels. By default 0. */
  stroke_width?: number;
  /** Which point of the text lies at (0, 0). By default `"la"`, the left end of the ascender. */
  anchor?: Anchor | null;
}

/** How a line is rendered. */
export interface MaskOptions extends BoxOptions {
  /** In mode `"RGBA"`, the colour of glyphs that have none, with red in the low byte. By default 0. */
  ink?: number;
  /** The fraction of a pixel at which the text starts. By default `[0, 0]`. */
  start?: Point | null;
  /** Whether a stroke includes the inside of each glyph. False by default. */
  stroke_filled?: boolean;
}

const LAYOUT_NAMES = ["mode", "direction", "features", "language"] as const;
const BOX_NAMES = [...LAYOUT_NAMES, "stroke_width", "anchor"] as const;
const MASK_NAMES = [...BOX_NAMES, "ink", "start"] as const;

export const GETLENGTH = { name: "getlength", positional: LAYOUT_NAMES } as const;
export const GETBBOX = { name: "getbbox", positional: BOX_NAMES } as const;
export const GETMASK = { name: "getmask", positional: MASK_NAMES, named: ["stroke_filled"] } as const;
const GETSIZE = {
  name: "getsize",
  positional: ["direction", "features", "language", "stroke_width"],
} as const;

export type LengthArgs = Args<LayoutOptions, typeof LAYOUT_NAMES>;
export type BoxArgs = Args<BoxOptions, typeof BOX_NAMES>;
export type MaskArgs = Args<MaskOptions, typeof MASK_NAMES>;
type SizeOptions = Omit<BoxOptions, "mode" | "anchor">;

/** Left, top, right and bottom, from the anchor. */
export type TextBox = [left: number, top: number, right: number, bottom: number];

/** What ImageDraw needs of any font. */
export abstract class BaseImageFont {
  /** The box that one line would take if it were drawn at (0, 0). */
  abstract getbbox(text: TextInput, ...args: BoxArgs): TextBox;
  /** How far one line moves the pen, in pixels. */
  abstract getlength(text: TextInput, ...args: LengthArgs): number;
  /** One line as an image, in which the ink is 255. */
  abstract getmask(text: TextInput, ...args: MaskArgs): Image;

  /**
   * The width of a line, and its height from the ascender down.
   * @deprecated Pillow 10 removed it. Use `getbbox` or `getlength`.
   */
  getsize(
    text: TextInput,
    ...args: Args<SizeOptions, typeof GETSIZE.positional>
  ): [width: number, height: number] {
    const options = bind<SizeOptions>(GETSIZE, args);
    const [left, , right, bottom] = this.getbbox(text, options);
    return [right - left, bottom + (this.strokes ? (options.stroke_width ?? 0) : 0)];
  }

  /** @internal How this font reads a text that is given as bytes. */
  get textEncoding(): TextEncoding {
    return "latin-1";
  }

  /** @internal Whether `stroke_width` has any effect. */
  get strokes(): boolean {
    return false;
  }
}
