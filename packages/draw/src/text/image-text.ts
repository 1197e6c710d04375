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
  font?: BaseImageFont | null;
};

interface StrokeOptions {
  width?: number;
  fill?: Color | null;
}

interface WrapOptions {
  width: number;
  height?: number | null;
  scaling?: Scaling | null;
}

interface BoundsOptions {
  xy?: Point;
  anchor?: Anchor | null;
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
  text: string;
  font: BaseImageFont;
  /** The mode of the image that it is meant for; `"RGB"` by default. */
  mode: Mode;
  /** Pixels between lines. */
  spacing: number;
  direction: Direction | null;
  features: readonly string[] | null;
  language: string | null;
  embedded_color = false;
  stroke_width = 0;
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
