import {
  type Args,
  bind,
  checkInteger,
  checkNumber,
  checkNumbers,
  decodeLatin1,
  duplicate,
  type Image,
  isSequence,
  KeyError,
  show,
  type Source,
  ValueError,
  wrap,
} from "@pillow-ts/core";
import {
  BaseImageFont,
  type BoxArgs,
  type BoxOptions,
  GETBBOX,
  GETLENGTH,
  GETMASK,
  type LayoutOptions,
  type LengthArgs,
  type MaskArgs,
  type MaskOptions,
  type TextBox,
} from "./base-font.ts";
import { COLORED, MONOCHROME, OUTLINES_FIRST, SizedFace } from "./glyphs/sized-face.ts";
import { type AdvanceRule, layOutBasic } from "./layout/basic.ts";
import { clusterTest, distinctClusters, hasAll } from "./layout/clusters.ts";
import { layOutComplex } from "./layout/complex.ts";
import { shapingOptions } from "./layout/options.ts";
import type { PlacedGlyph } from "./layout/placed-glyph.ts";
import { frameOf, lengthOf, type Line, toPixel } from "./line/line.ts";
import { paintLine, type Rendering } from "./line/paint.ts";
import { openFont } from "./open-font.ts";
import type { Face } from "./sfnt/face.ts";
import type { Extent } from "./sfnt/metrics.ts";
import { nameBytes } from "./sfnt/names.ts";
import { readText, type TextEncoding, type TextInput } from "./text.ts";
import { Typeface } from "./typeface.ts";

/** `RAQM` shapes any script in any direction. `BASIC` sets one glyph for each character, left to right. */
export const Layout = {
  /** One glyph for each character, left to right. */
  BASIC: 0,
  /** Shapes any script, in any direction. */
  RAQM: 1,
} as const;
export type Layout = (typeof Layout)[keyof typeof Layout];

/** How a scalable font is opened. */
export interface FontOptions {
  /** The height of the em, in pixels; 10 by default. It may be fractional. */
  size?: number | null;
  /** Which font of a collection. By default 0. */
  index?: number | null;
  /** The character map, such as `"symb"` or `"armn"`; Unicode by default. */
  encoding?: string | null;
  /** How text is laid out. By default `ImageFont.Layout.RAQM`. */
  layout_engine?: Layout | null;
  /** Fonts to take missing characters from, in order. They are used at this font's size. By default none. */
  fallback?: readonly (Source | FreeTypeFont)[] | null;
}

/** One dimension in which a variable font can change. */
export interface Axis {
  /** The lowest value. */
  minimum: number;
  /** The value of the default style. */
  default: number;
  /** The highest value. */
  maximum: number;
  /** Its name, as bytes. */
  name: Uint8Array;
}

/** What makes the built-in font stand in for Pillow's. */
interface BuiltInTraits {
  /** In thousandths of the em. It replaces what the file says. */
  readonly extent: Extent;
  readonly advanceOf: AdvanceRule;
  /** More letters. It comes after any fallback fonts. */
  readonly supplement: Typeface;
}

const FONT_NAMES = ["size", "index", "encoding", "layout_engine"] as const;
const TRUETYPE = { name: "truetype", positional: FONT_NAMES, named: ["fallback"] } as const;
const FONT_VARIANT = {
  name: "font_variant",
  positional: ["font", ...FONT_NAMES],
  named: ["fallback"],
} as const;

export type FontArgs = Args<FontOptions, typeof FONT_NAMES>;
type VariantOptions = FontOptions & {
  /** Another file. By default this font's, as are the other settings. */
  font?: Source | null;
};

function checkStrokeWidth(value: unknown): number {
  if (!Number.isFinite(checkNumber(value ?? 0, "stroke_width"))) {
    throw new ValueError(`stroke_width must be finite, not ${show(value)}`);
  }
  return (value ?? 0) as number;
}

/** A TrueType or OpenType font at one size. `ImageFont.truetype` makes one. */
export class FreeTypeFont extends BaseImageFont {
  /** The file, or null if the font came as bytes. */
  readonly path: string | null;
  /** The height of the em, in pixels. */
  readonly size: number;
  /** Which font of its collection it is. */
  readonly index: number;
  /** The character map that was asked for, or `""` for Unicode. */
  readonly encoding: string;
  /** How text is laid out. */
  readonly layout_engine: Layout;
  /** The font as it was before any call varied it. */
  readonly #opened: Typeface;
  /** The font itself, and then its fallbacks. */
  readonly #typefaces: Typeface[];
  #fonts: SizedFace[];
  /** In a list that a program wrote, the order decides. Where `find` chose the fonts, emoji are in colour. */
  #colorsEmoji: boolean;
  /** @internal */
  builtIn: BuiltInTraits | null = null;

  constructor(font: Source, ...args: FontArgs) {
    super();
    const { size, index, encoding, layout_engine, fallback } = bind<FontOptions>(TRUETYPE, args);
    this.size = checkNumber(size ?? 10, "size");
    if (!(this.size > 0))
      throw new ValueError(`a font cannot have the size ${this.size}; give a positive number of pixels`);
    this.encoding = encoding ?? "";
    this.layout_engine = layout_engine === Layout.BASIC ? Layout.BASIC : Layout.RAQM;
    if (fallback != null && !Array.isArray(fallback)) {
      throw new TypeError(`fallback must be an array of fonts, not ${show(fallback)}`);
    }
    const own =
      font instanceof Typeface ? font : openFont(font, checkInteger(index ?? 0, "index"), this.encoding);
    const listed = (fallback as FontOptions["fallback"]) ?? [];
    const others = listed.flatMap((other) =>
      other instanceof FreeTypeFont ? other.#allTypefaces : openFont(other, 0, ""),
    );
    this.path = own.path;
    this.index = own.index;
    this.#opened = own;
    this.#typefaces = [own, ...others];
    this.#colorsEmoji = listed.some((other) => other instanceof FreeTypeFont && other.#colorsEmoji);
    this.#fonts = this.#sized();
  }

  /** @internal A font of typefaces that are open already, of which the first is its own. */
  static of([own, ...others]: readonly Typeface[], options: FontOptions, colorsEmoji: boolean): FreeTypeFont {
    // The constructor's public type has no place for a Typeface.
    const font = new FreeTypeFont(own as unknown as Source, options);
    font.#typefaces.push(...others);
    font.#colorsEmoji ||= colorsEmoji;
    font.#fonts = font.#sized();
    return font;
  }

  /** A copy of the font's file. */
  get font_bytes(): Uint8Array {
    return this.#typefaces[0].file.bytes.slice();
  }

  /** The names of the family and the style, such as `["DejaVu Sans", "Bold"]`. */
  getname(): [family: string | null, style: string | null] {
    return this.#typefaces[0].names;
  }

  /** Pixels from the baseline up to the ascender, and down to the descender. */
  getmetrics(): [ascent: number, descent: number] {
    return [toPixel(this.#extent.ascender), 0 - toPixel(this.#extent.descender)];
  }

  getlength(text: TextInput, ...args: LengthArgs): number {
    return lengthOf(this.#layOut(text, bind<LayoutOptions>(GETLENGTH, args))) / 64;
  }

  getbbox(text: TextInput, ...args: BoxArgs): TextBox {
    const options = bind<BoxOptions>(GETBBOX, args);
    const margin = checkStrokeWidth(options.stroke_width);
    const frame = frameOf(this.#line(text, options, 0), options.anchor);
    const [left, top] = [frame.left - margin, frame.top - margin];
    return [left, top, left + (frame.width + 2 * margin), top + (frame.height + 2 * margin)];
  }

  getmask(text: TextInput, ...args: MaskArgs): Image {
    return this.getmask2(text, ...args)[0];
  }

  /** What `getmask` gives, and the offset of its corner from the anchor. */
  getmask2(text: TextInput, ...args: MaskArgs): [mask: Image, offset: [x: number, y: number]] {
    const options = bind<MaskOptions>(GETMASK, args);
    if (options.start != null) checkNumbers(options.start, 2, "start");
    const { pixels, left, top } = this.render(text, options);
    return [wrap(duplicate(pixels)), [left, top]];
  }

  /**
   * The characters of a text that neither this font nor its fallbacks have, each once. They would be drawn as boxes.
   * A letter with its accents counts as one.
   */
  missingCharacters(text: TextInput): string[] {
    return distinctClusters(readText(text, this.textEncoding)).filter((cluster) => {
      // Basic layout neither composes nor decomposes.
      const isIn =
        this.layout_engine === Layout.RAQM ? clusterTest(cluster) : (face: Face) => hasAll(face, cluster);
      return !this.#allTypefaces.some((typeface) => typeface.guard(() => isIn(typeface.face)));
    });
  }

  /** A copy with some settings changed. A variable font goes back to the style that it was opened in. */
  font_variant(...args: Args<VariantOptions, typeof FONT_VARIANT.positional>): FreeTypeFont {
    const changes = bind<VariantOptions>(FONT_VARIANT, args);
    const index = checkInteger(changes.index ?? this.index, "index");
    const encoding = changes.encoding ?? this.encoding;
    const own =
      changes.font == null ? this.#reopen(index, encoding) : openFont(changes.font, index, encoding);
    const options = {
      size: changes.size ?? this.size,
      encoding,
      layout_engine: changes.layout_engine ?? this.layout_engine,
      fallback: changes.fallback,
    };
    const variant =
      changes.fallback == null
        ? FreeTypeFont.of([own, ...this.#typefaces.slice(1)], options, this.#colorsEmoji)
        : FreeTypeFont.of([own], options, false);
    if (changes.font == null) variant.builtIn = this.builtIn;
    variant.#fonts = variant.#sized();
    return variant;
  }

  /** The named styles of a variable font. */
  get_variation_names(): Uint8Array[] {
    const names = this.#typefaces[0].designSpace.instances.map(({ nameId }) => this.#name(nameId));
    return [...new Map(names.map((name) => [decodeLatin1(name), name])).values()];
  }

  /** Changes this font to one of `get_variation_names`. */
  set_variation_by_name(name: string | Uint8Array): void {
    const { instances } = this.#typefaces[0].designSpace;
    const names = instances.map(({ nameId }) => readText(this.#name(nameId), "utf-8"));
    const index = names.indexOf(readText(name, "utf-8"));
    if (index < 0)
      throw new ValueError(
        `the font has no style ${show(readText(name, "utf-8"))}; it has ${names.join(", ")}`,
      );
    this.#vary(instances[index].position, instances[index].nameId);
  }

  /** The axes of a variable font, with their ranges cut to whole numbers. */
  get_variation_axes(): Axis[] {
    const whole = (value: number): number => Math.trunc(value / 0x10000) + 0;
    return this.#typefaces[0].designSpace.axes.map((axis) => ({
      minimum: whole(axis.minimum),
      default: whole(axis.default),
      maximum: whole(axis.maximum),
      name: this.#name(axis.nameId),
    }));
  }

  /** Changes this font to a value on each axis, in the order of `get_variation_axes`. */
  set_variation_by_axes(axes: readonly number[]): void {
    const values = checkNumbers(
      axes,
      isSequence(axes) ? axes.length : this.#typefaces[0].designSpace.axes.length,
      "axes",
    );
    this.#vary(values.map((value) => Math.trunc(value * 0x10000)));
  }

  /** @internal */
  override get textEncoding(): TextEncoding {
    return this.layout_engine === Layout.RAQM ? "utf-8" : "latin-1";
  }

  /** @internal */
  override get strokes(): boolean {
    return true;
  }

  /** @internal `getmask2` without an Image around the pixels. */
  render(text: TextInput, options: MaskOptions): Rendering {
    const strokeWidth = checkStrokeWidth(options.stroke_width);
    const line = this.#line(text, options, strokeWidth === 0 ? 0 : OUTLINES_FIRST);
    const frame = frameOf(line, options.anchor);
    const paint = {
      ink: options.mode === "RGBA" ? checkInteger(options.ink ?? 0, "ink") : null,
      strokeWidth,
      strokeFilled: Boolean(options.stroke_filled),
      startX: options.start?.[0] ?? 0,
      startY: options.start?.[1] ?? 0,
    };
    return this.#typefaces[0].guard(() => paintLine(line, frame, paint));
  }

  get #extent(): Extent {
    return this.builtIn ? this.#fonts[0].scaleExtent(this.builtIn.extent, 1000) : this.#fonts[0].extent;
  }

  get #allTypefaces(): Typeface[] {
    return this.builtIn ? [...this.#typefaces, this.builtIn.supplement] : this.#typefaces;
  }

  /** The file is not read again: it may have been a stream. */
  #reopen(index: number, encoding: string): Typeface {
    const opened = this.#opened;
    return index === opened.index
      ? opened.withEncoding(encoding)
      : Typeface.of(opened.file, opened.path, index, encoding);
  }

  #sized(): SizedFace[] {
    return this.#allTypefaces.map((typeface) => typeface.guard(() => SizedFace.of(typeface.face, this.size)));
  }

  #name(id: number): Uint8Array {
    const [typeface] = this.#typefaces;
    return typeface.guard(() => nameBytes(typeface.face.tables, id));
  }

  #vary(position: readonly number[], styleId?: number): void {
    this.#typefaces[0] = this.#typefaces[0].at(position, styleId);
    this.#fonts = this.#sized();
  }

  #layOut(given: TextInput, { mode, direction, features, language }: LayoutOptions): PlacedGlyph[] {
    const typeface = this.#typefaces[0];
    const text = readText(given, this.textEncoding);
    const chain = { fonts: this.#fonts, colorsEmoji: this.#colorsEmoji };
    if (this.layout_engine === Layout.RAQM) {
      const options = shapingOptions(direction, features, language);
      return typeface.guard(() => layOutComplex(text, chain, options));
    }
    if (direction != null || features != null || language != null) {
      throw new KeyError(
        "direction, features and language need a font with layout_engine ImageFont.Layout.RAQM",
      );
    }
    return typeface.guard(() =>
      layOutBasic(text, chain, mode === "1" ? MONOCHROME : 0, this.builtIn?.advanceOf),
    );
  }

  #line(text: TextInput, options: LayoutOptions, style: number): Line {
    const placed = this.#layOut(text, options);
    if (options.mode === "1") style |= MONOCHROME;
    if (options.mode === "RGBA") style |= COLORED;
    const glyphs = this.#typefaces[0].guard(() => placed.map(({ font, id }) => font.glyph(id, style)));
    return { extent: this.#extent, placed, glyphs, isVertical: options.direction === "ttb" };
  }
}
