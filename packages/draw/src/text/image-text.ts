import {
  type Args,
  bind,
  checkNumber,
  checkNumbers,
  type Color,
  type Mode,
  type Point,
  ValueError,
} from "@pillow-ts/core";
import {
  type Anchor,
  type BaseImageFont,
  type Direction,
  load_default,
  type TextBox,
  type TextInput,
  TransposedFont,
} from "@pillow-ts/font";
import { type Align, arrange, type Block, boundsOf, lengthOf } from "./block.ts";
import { asString, checkCanEmbedColor, checkFont, checkSingleLine, fontModeFor } from "./style.ts";
import { type Scaling, wrapLines, wrapScaled } from "./wrap.ts";

type TextOptions = Partial<Pick<Text, "mode" | "spacing" | "direction" | "features" | "language">> & {
  /** By default the built-in one. */
  font?: BaseImageFont | null;
};

interface StrokeOptions {
  /** In pixels. By default 0. */
  width?: number;
  /** The outline's colour. By default that of the text. */
  fill?: Color | null;
}

interface WrapOptions {
  /** The width of the box, in pixels. */
  width: number;
  /** The height of the box. By default there is no limit. */
  height?: number | null;
  /** Lets the font shrink or grow to fit the box, with or without a limit to its size. By default it does neither. */
  scaling?: Scaling | null;
}

interface BoundsOptions {
  /** Where the anchor lies. By default `[0, 0]`. */
  xy?: Point;
  /** Which point of the text lies at `xy`. By default `"la"`, the left end of the ascender. */
  anchor?: Anchor | null;
  /** How the lines lie within the width of the longest. By default `"left"`. */
  align?: Align;
}

const TEXT = {
  name: "Text",
  positional: ["font", "mode", "spacing", "direction", "features", "language"],
} as const;
const STROKE = { name: "stroke", positional: ["width", "fill"] } as const;
const WRAP = { name: "wrap", positional: ["width", "height", "scaling"], required: 1 } as const;
const GET_BBOX = { name: "get_bbox", positional: ["xy", "anchor", "align"] } as const;

/** A text with its font and settings, which can be measured and wrapped before `ImageDraw.text` draws it. */
export class Text {
  /** What it says. */
  text: string;
  /** The font that it is set in. */
  font: BaseImageFont;
  /** The mode of the image that it is meant for; `"RGB"` by default. */
  mode: Mode;
  /** Pixels between lines. By default 4. */
  spacing: number;
  /** The way it runs. By default null, for that of the first letter. */
  direction: Direction | null;
  /** OpenType features to turn on or off, such as `["smcp", "-liga"]`. By default null. */
  features: readonly string[] | null;
  /** A BCP 47 code, for fonts whose glyphs differ by language. By default null. */
  language: string | null;
  /** Whether `embed_color` was called. */
  embedded_color = false;
  /** The width of the outline that `stroke` set, or 0. */
  stroke_width = 0;
  /** The colour of the outline, or null for that of the text. */
  stroke_fill: Color | null = null;

  constructor(text: TextInput, ...args: Args<TextOptions, typeof TEXT.positional>) {
    const options = bind<TextOptions>(TEXT, args);
    this.font = checkFont(options.font ?? load_default());
    this.text = asString(text, this.font);
    this.mode = options.mode ?? "RGB";
    this.spacing = options.spacing ?? 4;
    this.direction = options.direction ?? null;
    this.features = options.features ?? null;
    this.language = options.language ?? null;
  }

  /** @internal */
  get block(): Block {
    const { text, font, spacing, direction, features, language } = this;
    const mode = this.embedded_color ? "RGBA" : fontModeFor(this.mode);
    return { text, font, mode, spacing, direction, features, language, strokeWidth: this.stroke_width };
  }

  /** Uses the font's own colours. */
  embed_color(): void {
    checkCanEmbedColor(this.mode);
    this.embedded_color = true;
  }

  /** Adds an outline. Without a `fill` it has the colour of the text. */
  stroke(...args: Args<StrokeOptions, typeof STROKE.positional>): void {
    const { width = 0, fill = null } = bind<StrokeOptions>(STROKE, args);
    this.stroke_width = checkNumber(width, "width");
    this.stroke_fill = fill;
  }

  /** Breaks this text into lines that fit a box, and returns what is left over, if anything. */
  wrap(...args: Args<WrapOptions, typeof WRAP.positional>): Text | null {
    const { width, height, scaling } = bind<WrapOptions>(WRAP, args);
    if (this.font instanceof TransposedFont)
      throw new ValueError("wrap cannot measure turned or mirrored text; wrap it in the plain font");
    if ((this.direction ?? "ltr") !== "ltr")
      throw new ValueError(
        `wrap cannot break text that runs "${this.direction}"; leave direction out, or break the lines yourself`,
      );
    const room = {
      width: checkNumber(width, "width"),
      height: height == null ? null : checkNumber(height, "height"),
    };
    const wrapped = scaling == null ? wrapLines(this.block, room) : wrapScaled(this.block, room, scaling);
    if (!wrapped) return null;
    if (wrapped.hasOverlongWord)
      throw new ValueError(
        `a word is wider than the ${width} pixels of a line; allow more, or pass scaling: "shrink"`,
      );
    this.font = wrapped.font;
    this.text = wrapped.lines.join("\n");
    return wrapped.rest ? Object.assign(new Text("", this.font), this, { text: wrapped.rest }) : null;
  }

  /** How far a single line moves the pen, in pixels. */
  get_length(): number {
    return lengthOf(this.block, checkSingleLine(this.block));
  }

  /** The box that the text would take if it were drawn at `xy`. */
  get_bbox(...args: Args<BoundsOptions, typeof GET_BBOX.positional>): TextBox {
    const { xy = [0, 0], anchor, align } = bind<BoundsOptions>(GET_BBOX, args);
    const [x, y] = checkNumbers(xy, 2, "xy");
    return boundsOf(this.block, arrange(this.block, x, y, anchor, align));
  }
}
