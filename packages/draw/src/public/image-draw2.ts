import {
  type Args,
  bind,
  type Color,
  Image,
  ImageColor,
  type Mode,
  type Point,
  type Size,
  type Source,
  checkNumbers,
  ValueError,
} from "@pillow-ts/core";
import { FreeTypeFont, type TextBox, type TextInput } from "@pillow-ts/font";
import type { Coords } from "../coordinates.ts";
import { ImageDraw } from "../image-draw.ts";
import { type Affine, Path } from "../image-path.ts";

interface PenOptions {
  /** In pixels. By default 1. */
  width?: number;
  /** Accepted and ignored, as in Pillow. By default 255. */
  opacity?: number;
}

interface FontOptions {
  /** The font's path or bytes. */
  file: Source;
  /** In pixels. By default 12. */
  size?: number;
}

interface DrawOptions {
  /** The size of a new image, which a mode needs. By default none. */
  size?: Size | null;
  /** The colour of a new image. By default every band is 0. */
  color?: Color | null;
}

const PEN = { name: "Pen", positional: ["width", "opacity"] } as const;
const BRUSH = { name: "Brush", positional: ["opacity"] } as const;
const FONT = { name: "Font", positional: ["file", "size"], required: 1 } as const;
const DRAW = { name: "Draw", positional: ["size", "color"] } as const;

/** The colour of lines and outlines, and the width of lines. */
export class Pen {
  /** Red, green and blue. */
  color: readonly number[];
  /** The width of lines, in pixels. */
  width: number;

  constructor(color: string, ...args: Args<PenOptions, typeof PEN.positional>) {
    this.color = ImageColor.getrgb(color);
    this.width = bind<PenOptions>(PEN, args).width ?? 1;
  }
}

/** The colour of insides. */
export class Brush {
  /** Red, green and blue. */
  color: readonly number[];

  constructor(color: string, ...args: Args<Omit<PenOptions, "width">, typeof BRUSH.positional>) {
    bind<PenOptions>(BRUSH, args);
    this.color = ImageColor.getrgb(color);
  }
}

/** The colour, the typeface and the size of text. */
export class Font {
  /** Red, green and blue. */
  color: readonly number[];
  /** The typeface, at its size. */
  font: FreeTypeFont;

  constructor(color: string, ...args: Args<FontOptions, typeof FONT.positional>) {
    const { file, size = 12 } = bind<FontOptions>(FONT, args);
    this.color = ImageColor.getrgb(color);
    this.font = new FreeTypeFont(file, size);
  }
}

type Tool = Pen | Brush | null;

/** Draws with pens and brushes, which each method takes in either order. */
export class Draw {
  /** The image that is drawn on. */
  readonly image: Image;
  /** What does the drawing. Set its `antialias` for smooth shapes. */
  readonly draw: ImageDraw;
  /** Applied to all coordinates. */
  transform: Affine | null = null;

  /** Draws on an image, or on a new one of a mode and a size. */
  constructor(image: Image | Mode, ...args: Args<DrawOptions, typeof DRAW.positional>) {
    const { size, color } = bind<DrawOptions>(DRAW, args);
    if (typeof image === "string") {
      if (size == null) throw new ValueError(`a size is needed to make an image of mode ${image}`);
      image = Image.new(image, size, color);
    }
    this.image = image;
    this.draw = new ImageDraw(image);
  }

  /** The image, with everything drawn so far. */
  flush(): Image {
    return this.image;
  }

  /** Shifts all later coordinates. */
  settransform(offset: Point): void {
    const [x, y] = checkNumbers(offset, 2, "offset");
    this.transform = [1, 0, x, 0, 1, y];
  }

  /** Draws the edge of an ellipse between two angles, one pixel wide. By default there is no `other` tool. */
  arc(xy: Coords, pen: Tool, start: number, end: number, other?: Tool): void {
    this.draw.arc(this.#place(xy), start, end, colorsOf(pen, other).outline);
  }

  /** Draws an arc whose ends are joined by a straight line. By default there is no `other` tool. */
  chord(xy: Coords, pen: Tool, start: number, end: number, other?: Tool): void {
    this.draw.chord(this.#place(xy), start, end, colorsOf(pen, other));
  }

  /** Draws the oval that fits a box. By default there is no `other` tool. */
  ellipse(xy: Coords, pen: Tool, other?: Tool): void {
    this.draw.ellipse(this.#place(xy), colorsOf(pen, other));
  }

  /** Joins points with segments of the pen's width. By default there is no `other` tool. */
  line(xy: Coords, pen: Tool, other?: Tool): void {
    const chosen = [pen, other].find((tool) => tool instanceof Pen);
    this.draw.line(this.#place(xy), chosen?.color, chosen?.width);
  }

  /** Draws an arc whose ends are joined to the centre. By default there is no `other` tool. */
  pieslice(xy: Coords, pen: Tool, start: number, end: number, other?: Tool): void {
    this.draw.pieslice(this.#place(xy), start, end, colorsOf(pen, other));
  }

  /** Draws the closed shape with these corners. By default there is no `other` tool. */
  polygon(xy: Coords, pen: Tool, other?: Tool): void {
    this.draw.polygon(this.#place(xy), colorsOf(pen, other));
  }

  /** Draws a box. By default there is no `other` tool. */
  rectangle(xy: Coords, pen: Tool, other?: Tool): void {
    this.draw.rectangle(this.#place(xy), colorsOf(pen, other));
  }

  /** Writes in the font's colour, with the top left corner at `xy`. */
  text(xy: Point, text: TextInput, font: Font): void {
    this.draw.text(this.#place(xy).get(0), text, { font: font.font, fill: font.color });
  }

  /** The box that `text` would take. */
  textbbox(xy: Point, text: TextInput, font: Font): TextBox {
    return this.draw.textbbox(this.#place(xy).get(0), text, { font: font.font });
  }

  /** How far a line of text moves the pen, in pixels. */
  textlength(text: TextInput, font: Font): number {
    return this.draw.textlength(text, { font: font.font });
  }

  #place(xy: Coords): Path {
    const path = new Path(xy);
    if (this.transform) path.transform(this.transform);
    return path;
  }
}

function colorsOf(pen: Tool, other?: Tool): { fill?: Color; outline?: Color } {
  return {
    fill: [other, pen].find((tool) => tool instanceof Brush)?.color,
    outline: [pen, other].find((tool) => tool instanceof Pen)?.color,
  };
}
