import { bind, checkNumbers, type Point } from "@pillow-ts/core";
import { type BaseImageFont, load_default, type TextBox, type TextInput } from "@pillow-ts/font";
import { Surface } from "../surface.ts";
import { arrange, type Block, boundsOf, lengthOf } from "./block.ts";
import { Text } from "./image-text.ts";
import * as call from "./options.ts";
import { paintPiece } from "./paint.ts";
import { asString, checkCanEmbedColor, checkFont, checkSingleLine, fontModeFor } from "./style.ts";

/** The text methods of ImageDraw. */
export abstract class TextDrawing extends Surface {
  /** The default font of every ImageDraw that has none of its own. */
  static font: BaseImageFont | null = null;
  /** `"1"` turns antialiasing off. That is the default in modes 1, P, I and F, and `"L"` in the others. */
  fontmode: "1" | "L" = fontModeFor(this.mode);
  #font: BaseImageFont | null = null;

  /** The font for calls that name none. */
  get font(): BaseImageFont | null {
    return this.#font ?? (this.constructor as typeof TextDrawing).font;
  }

  set font(font: BaseImageFont | null) {
    this.#font = font;
  }

  /** The default font, which is the built-in one unless another was set. */
  getfont(): BaseImageFont {
    return (this.font ??= load_default());
  }

  /**
   * Draws text, of one line or of several. An `ImageText.Text` brings its own font and settings.
   *
   * @example
   * ```ts
   * const im = Image.new("RGB", [240, 80], "white");
   * ImageDraw.Draw(im).text([120, 40], "Hello", { fill: "navy", font_size: 32, anchor: "mm" });
   * ```
   */
  text(xy: Point, ...args: call.TextArgs): void {
    const options = bind<call.TextCall>(call.TEXT, args);
    const [x, y] = checkNumbers(xy, 2, "xy");
    const { text, fill } = options;
    const block = text instanceof Text ? text.block : this.#blockOf(text, options);
    const { stroke_fill, embedded_color } = text instanceof Text ? text : options;
    const isColored = embedded_color || options.embedded_color;
    if (isColored) checkCanEmbedColor(this.mode);

    const { strokeWidth } = block;
    const ink = fill == null ? this.ink : this.inkOf(fill);
    const strokeInk = strokeWidth === 0 || stroke_fill == null ? ink : this.inkOf(stroke_fill);
    const stroke = { ink: strokeInk, mode: this.fontmode, strokeWidth };
    const face = { ink, mode: isColored ? "RGBA" : this.fontmode, strokeWidth: 0 };
    for (const piece of arrange(block, x, y, options.anchor, options.align)) {
      if (strokeWidth !== 0) paintPiece(this.pixels, block, piece, stroke);
      // A stroke of the same colour has painted the face as well.
      if (strokeWidth === 0 || strokeInk !== ink) paintPiece(this.pixels, block, piece, face);
    }
  }

  /** The same as `text`. */
  multiline_text(xy: Point, ...args: call.TextArgs): void {
    this.text(xy, ...args);
  }

  /** How far one line moves the pen, in pixels: where text that follows it should start. */
  textlength(text: TextInput, ...args: call.LengthArgs): number {
    const block = this.#blockOf(text, bind<call.TextLengthOptions>(call.TEXTLENGTH, args));
    return lengthOf(block, checkSingleLine(block));
  }

  /**
   * The box that `text` would take with the same arguments.
   *
   * @example
   * ```ts
   * const draw = ImageDraw.Draw(Image.new("RGB", [240, 80]));
   * const [left, top, right, bottom] = draw.textbbox([0, 0], "Hello", { font_size: 32 });
   * ```
   */
  textbbox(xy: Point, ...args: call.BoxArgs): TextBox {
    const options = bind<call.BoxCall>(call.TEXTBBOX, args);
    const [x, y] = checkNumbers(xy, 2, "xy");
    const block = this.#blockOf(options.text, options);
    return boundsOf(block, arrange(block, x, y, options.anchor, options.align));
  }

  /** The same as `textbbox`. */
  multiline_textbbox(xy: Point, ...args: call.BoxArgs): TextBox {
    return this.textbbox(xy, ...args);
  }

  /**
   * The width of a text, and its height from the ascender down.
   * @deprecated Pillow 10 removed it. Use `textbbox` or `textlength`.
   */
  textsize(text: TextInput, ...args: call.SizeArgs): [width: number, height: number] {
    const block = this.#blockOf(text, bind<call.SizeOptions>(call.TEXTSIZE, args));
    const { font, spacing, direction, features, language, strokeWidth: stroke_width } = block;
    const sizes = block.text
      .split("\n")
      .map((line) => font.getsize(line, { direction, features, language, stroke_width }));
    if (sizes.length === 1) return sizes[0];
    const pitch = font.getsize("A", { stroke_width })[1] + spacing;
    return [sizes.reduce((widest, [width]) => Math.max(widest, width), 0), sizes.length * pitch - spacing];
  }

  #blockOf(text: TextInput, options: call.TextBoxOptions): Block {
    const { font_size, embedded_color } = options;
    const font = checkFont(options.font ?? (font_size == null ? this.getfont() : load_default(font_size)));
    if (embedded_color) checkCanEmbedColor(this.mode);
    return {
      text: asString(text, font),
      font,
      mode: embedded_color ? "RGBA" : fontModeFor(this.mode),
      spacing: options.spacing ?? 4,
      direction: options.direction ?? null,
      features: options.features ?? null,
      language: options.language ?? null,
      strokeWidth: options.stroke_width ?? 0,
    };
  }
}
