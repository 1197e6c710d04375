import { type Args, bind, type Image, show, Transpose, ValueError } from "@pillow-ts/core";
import { BaseImageFont, type BoxArgs, type LengthArgs, type MaskArgs, type TextBox } from "./base-font.ts";
import type { TextEncoding, TextInput } from "./text.ts";

interface TransposedOptions {
  /** One of `Image.Transpose`. By default the text stays as it is. */
  orientation?: Transpose | null;
}

const TRANSPOSED = { name: "TransposedFont", positional: ["orientation"] } as const;

/** Mirrors or rotates the text of another font. */
export class TransposedFont extends BaseImageFont {
  /** The font whose text is turned. */
  font: BaseImageFont;
  /** One of `Image.Transpose`, or null to leave the text as it is. */
  orientation: Transpose | null;

  constructor(font: BaseImageFont, ...args: Args<TransposedOptions, typeof TRANSPOSED.positional>) {
    super();
    if (!(font instanceof BaseImageFont)) throw new TypeError(`font must be a font, not ${show(font)}`);
    this.font = font;
    this.orientation = bind<TransposedOptions>(TRANSPOSED, args).orientation ?? null;
  }

  /** @internal */
  override get textEncoding(): TextEncoding {
    return this.font.textEncoding;
  }

  get #isSideways(): boolean {
    return this.orientation === Transpose.ROTATE_90 || this.orientation === Transpose.ROTATE_270;
  }

  getmask(text: TextInput, ...args: MaskArgs): Image {
    const mask = this.font.getmask(text, ...args);
    return this.orientation === null ? mask : mask.transpose(this.orientation);
  }

  getbbox(text: TextInput, ...args: BoxArgs): TextBox {
    const [left, top, right, bottom] = this.font.getbbox(text, ...args);
    return this.#isSideways ? [0, 0, bottom - top, right - left] : [0, 0, right - left, bottom - top];
  }

  getlength(text: TextInput, ...args: LengthArgs): number {
    if (this.#isSideways)
      throw new ValueError(
        "a font that is turned by a quarter has no length along the line; measure it with getbbox",
      );
    return this.font.getlength(text, ...args);
  }
}
