import {
  allocate,
  bind,
  type Box,
  checkPixelLimit,
  type Image,
  type Pixels,
  type Point,
  show,
  ValueError,
  wrap,
} from "@pillow-ts/core";
import {
  BaseImageFont,
  type BoxArgs,
  GETBBOX,
  GETLENGTH,
  GETMASK,
  type LengthArgs,
  type MaskArgs,
  type TextBox,
} from "../base-font.ts";
import { readText, type TextInput } from "../text.ts";

/** How the pen moves, where the glyph goes from the pen, and where it is in the font's picture. */
export type GlyphMetrics = readonly [advance: Point, placement: Box, source: Box];

export const GLYPH_COUNT = 256;
export const NO_GLYPH: GlyphMetrics = [
  [0, 0],
  [0, 0, 0, 0],
  [0, 0, 0, 0],
];

/** Cuts away what lies outside the picture, so that a small file cannot describe huge glyphs. */
function clipTo({ width, height }: Pixels, [advance, placement, source]: GlyphMetrics): GlyphMetrics {
  const [left, top, right, bottom] = source;
  const inside = [
    Math.max(left, 0),
    Math.max(top, 0),
    Math.min(right, width),
    Math.min(bottom, height),
  ] as const;
  const edge = (i: number): number => placement[i] + inside[i] - source[i];
  return [advance, [edge(0), edge(1), edge(2), edge(3)], inside];
}

/** A bitmap font of up to 256 characters. `ImageFont.load` makes one. */
export class ImageFont extends BaseImageFont {
  /** The picture that holds the glyphs, if it came from a file. */
  file: string | null = null;
  /** The lines of the file's header. */
  info: Uint8Array[] = [];
  readonly #sheet: Pixels;
  readonly #glyphs: readonly GlyphMetrics[];
  readonly #baseline: number;
  readonly #height: number;

  /** A font without glyphs, which draws nothing. */
  constructor();
  /** @internal */
  constructor(sheet: Pixels, metrics: readonly GlyphMetrics[]);
  constructor(
    sheet = allocate("1", 0, 0),
    metrics: readonly GlyphMetrics[] = new Array<GlyphMetrics>(GLYPH_COUNT).fill(NO_GLYPH),
  ) {
    super();
    this.#sheet = sheet;
    this.#glyphs = metrics.map((glyph) => clipTo(sheet, glyph));
    this.#baseline = Math.max(0, ...this.#glyphs.map(([, placement]) => -placement[1]));
    this.#height = this.#baseline + Math.max(0, ...this.#glyphs.map(([, placement]) => placement[3]));
  }

  getbbox(text: TextInput, ...args: BoxArgs): TextBox {
    bind<Record<string, unknown>>(GETBBOX, args);
    return [0, 0, this.getlength(text), this.#height];
  }

  getlength(text: TextInput, ...args: LengthArgs): number {
    bind<Record<string, unknown>>(GETLENGTH, args);
    return Math.max(
      0,
      this.#glyphsOf(text).reduce((length, [advance]) => length + advance[0], 0),
    );
  }

  getmask(text: TextInput, ...args: MaskArgs): Image {
    bind<Record<string, unknown>>(GETMASK, args);
    const width = this.getlength(text);
    checkPixelLimit(width, this.#height);
    const mask = allocate(this.#sheet.mode, width, this.#height);
    let [x, y] = [0, this.#baseline];
    for (const [advance, placement, source] of this.#glyphsOf(text)) {
      this.#stamp(mask, source, x + placement[0], y + placement[1]);
      x += advance[0];
      y += advance[1];
    }
    return wrap(mask);
  }

  /** A glyph replaces what is under its whole box. */
  #stamp(mask: Pixels, [left, top, right, bottom]: Box, x: number, y: number): void {
    const sheet = this.#sheet;
    const first = Math.max(0, -x);
    const count = Math.min(right - left, mask.width - x) - first;
    if (count <= 0) return;
    for (let row = Math.max(0, -y), end = Math.min(bottom - top, mask.height - y); row < end; row++) {
      const [source, from] = [sheet.blockOf(top + row).bytes, sheet.offsetOf(top + row) + left + first];
      const [target, at] = [mask.blockOf(y + row).bytes, mask.offsetOf(y + row) + x + first];
      for (let i = 0; i < count; i++) target[at + i] = source[from + i];
    }
  }

  /** The text ends at a zero, as in C. */
  #glyphsOf(given: TextInput): GlyphMetrics[] {
    const text = readText(given, "latin-1");
    const foreign = /[^\0-\xff]/u.exec(text);
    if (foreign) {
      throw new ValueError(
        `a bitmap font has only the characters of Latin-1, not ${show(foreign[0])}; use ImageFont.truetype`,
      );
    }
    return Array.from(text.split("\0", 1)[0], (character) => this.#glyphs[character.charCodeAt(0)]);
  }
}
