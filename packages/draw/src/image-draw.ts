import { type Args, bind, checkInteger, type Color, type Image, type Mode } from "@pillow-ts/core";
import { addStroke, anyLayer, type Cap, Contours, fillContours, Layer } from "@pillow-ts/raster";
import { checkMeasure, type Coords, readPoints } from "./coordinates.ts";
import { drawPolyline } from "./plain/line.ts";
import { Pen } from "./plain/pen.ts";
import { Brush } from "./smooth/brush.ts";
import { TextDrawing } from "./text/text-drawing.ts";

interface DrawOptions {
  mode?: Mode | null;
  antialias?: boolean;
}

interface LineOptions {
  fill?: Color | null;
  width?: number;
  joint?: "curve" | null;
  cap?: Cap;
  antialias?: boolean;
}

const DRAW = { name: "Draw", positional: ["mode"], named: ["antialias"] } as const;
const LINE = { name: "line", positional: ["fill", "width", "joint"], named: ["antialias", "cap"] } as const;
const contours = new Contours();

/** Draws shapes and text on an image, in place. */
export class ImageDraw extends TextDrawing {
  /** Whether shapes are smooth unless a call says otherwise. */
  antialias: boolean;

  constructor(im: Image, ...args: Args<DrawOptions, typeof DRAW.positional>) {
    const { mode, antialias = false } = bind<DrawOptions>(DRAW, args);
    super(im, mode);
    this.antialias = antialias;
  }

  /** Joins points with straight segments. */
  line(xy: Coords, ...args: Args<LineOptions, typeof LINE.positional>): void {
    const { fill, width = 1, cap = "butt", antialias = this.antialias } = bind<LineOptions>(LINE, args);
    const ink = fill == null ? this.ink : this.inkOf(fill);
    const { pixels } = this;
    const blends = this.mode !== pixels.mode;
    if (checkMeasure(width, "width") === 0) return;
    if (antialias) {
      contours.reset(pixels.width, pixels.height);
      addStroke(contours, readPoints(xy), false, { width, cap, join: "round" }, Layer.STROKE);
      fillContours(contours, anyLayer, new Brush(pixels).dip(ink, blends));
    } else {
      const pen = Object.assign(new Pen(pixels), { ink, blends });
      drawPolyline(pen, readPoints(xy), checkInteger(width, "width"));
    }
  }
}

/** Starts drawing on an image. Mode `"RGBA"` on an RGB image blends translucent colours. */
export function Draw(im: Image, ...args: Args<DrawOptions, typeof DRAW.positional>): ImageDraw {
  return new ImageDraw(im, ...args);
}
