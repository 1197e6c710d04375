import {
  type Args,
  bind,
  checkNumbers,
  type ColorLike,
  fillThroughMask,
  type Image,
  type Mode,
  pixelsOf,
  type Point,
  show,
  ValueError,
} from "@pillow-ts/core";
import { checkMeasure, type Coords, readBounds, readPoints } from "./coordinates.ts";
import { Arc } from "./figures/arc.ts";
import { Chord } from "./figures/chord.ts";
import { Ellipse } from "./figures/ellipse.ts";
import type { Figure } from "./figures/figure.ts";
import { FreeShape } from "./figures/free-shape.ts";
import { PieSlice } from "./figures/pie-slice.ts";
import { Polygon } from "./figures/polygon.ts";
import { Rectangle } from "./figures/rectangle.ts";
import { type BoundingCircle, regularCorners, roundToHundredths } from "./figures/regular-polygon.ts";
import { RoundedRectangle } from "./figures/rounded-rectangle.ts";
import { sectorOf } from "./figures/sector.ts";
import * as call from "./options.ts";
import { Outline } from "./outline.ts";
import { Painter } from "./painter.ts";
import { TextDrawing } from "./text/text-drawing.ts";

interface DrawOptions {
  /** `"RGBA"` on an RGB image blends translucent colours. By default the image's mode. */
  mode?: Mode | null;
  /** Makes shapes smooth unless a call says otherwise. False by default. */
  antialias?: boolean;
}

interface BitmapOptions {
  /** The mask. */
  bitmap: Image;
  /** The colour. By default the ImageDraw's `ink`. */
  fill?: ColorLike | null;
}

const DRAW = { name: "Draw", positional: ["mode"], named: ["antialias"] } as const;
const BITMAP = { name: "bitmap", positional: ["bitmap", "fill"], required: 1 } as const;

/** Draws shapes and text on an image, in place. A box is `[x0, y0, x1, y1]`, and includes both corners. */
export class ImageDraw extends TextDrawing {
  /** Whether shapes are smooth unless a call says otherwise. */
  antialias: boolean;
  #lastPainter?: Painter;

  constructor(im: Image, ...args: Args<DrawOptions, typeof DRAW.positional>) {
    const { mode, antialias = false } = bind<DrawOptions>(DRAW, args);
    super(im, mode);
    this.antialias = antialias;
  }

  /** Sets single pixels. */
  point(xy: Coords, ...args: call.PointArgs): void {
    const options = bind<call.PointOptions>(call.POINT, args);
    const isSmooth = this.#isSmooth(options);
    this.#painter().points(readPoints(xy, isSmooth), options.fill, isSmooth);
  }

  /**
   * Joins points with straight segments.
   *
   * @example
   * ```ts
   * const draw = ImageDraw.Draw(Image.new("RGB", [100, 100]));
   * draw.line([10, 90, 50, 10, 90, 90], { fill: "red", width: 3 });
   * ```
   */
  line(xy: Coords, ...args: call.LineArgs): void {
    const options = bind<call.LineOptions>(call.LINE, args);
    const isSmooth = this.#isSmooth(options);
    this.#painter().line(readPoints(xy, isSmooth), options, isSmooth);
  }

  /**
   * Draws the closed shape with these corners. Where it crosses itself, the even-odd rule fills it.
   *
   * @example
   * ```ts
   * const draw = ImageDraw.Draw(Image.new("RGB", [100, 100]));
   * draw.polygon([50, 10, 90, 90, 10, 90], { fill: "green" });
   * ```
   */
  polygon(xy: Coords, ...args: call.ShapeArgs): void {
    const options = bind<call.ShapeOptions>(call.POLYGON, args);
    const points = readPoints(xy, this.#isSmooth(options));
    if (points.length < 4) throw new TypeError(`a polygon needs at least 2 points, not ${points.length / 2}`);
    this.#draw(new Polygon(points), options);
  }

  /** Draws a polygon of equal sides with its corners on a circle, turned anticlockwise by `rotation` degrees. */
  regular_polygon(bounding_circle: BoundingCircle, ...args: call.RegularArgs): void {
    const options = bind<call.RegularOptions>(call.REGULAR, args);
    const corners = regularCorners(bounding_circle, options.n_sides, options.rotation ?? 0);
    this.#draw(new Polygon(this.#isSmooth(options) ? corners : corners.map(roundToHundredths)), options);
  }

  /**
   * Draws a box.
   *
   * @example
   * ```ts
   * const draw = ImageDraw.Draw(Image.new("RGB", [100, 100]));
   * draw.rectangle([10, 10, 89, 49], { fill: "navy", outline: "white", width: 2 });
   * ```
   */
  rectangle(xy: Coords, ...args: call.ShapeArgs): void {
    const options = bind<call.ShapeOptions>(call.RECTANGLE, args);
    this.#draw(new Rectangle(readBounds(xy, this.#isSmooth(options))), options);
  }

  /**
   * Draws a box whose corners, or some of them, are quarter circles.
   *
   * @example
   * ```ts
   * const draw = ImageDraw.Draw(Image.new("RGB", [100, 100]));
   * draw.rounded_rectangle([10, 10, 89, 49], { radius: 8, fill: "navy" });
   * ```
   */
  rounded_rectangle(xy: Coords, ...args: call.RoundedArgs): void {
    const options = bind<call.RoundedOptions>(call.ROUNDED, args);
    const radius = checkMeasure(options.radius ?? 0, "radius");
    if (radius < 0) throw new ValueError(`the radius ${radius} is negative; use 0 or more`);
    const bounds = readBounds(xy, this.#isSmooth(options));
    this.#draw(new RoundedRectangle(bounds, radius, call.readCorners(options.corners)), options);
  }

  /**
   * Draws the oval that fits a box.
   *
   * @example
   * ```ts
   * const mask = Image.new("L", [100, 100]);
   * ImageDraw.Draw(mask).ellipse([0, 0, 99, 99], { fill: 255, antialias: true });
   * ```
   */
  ellipse(xy: Coords, ...args: call.ShapeArgs): void {
    const options = bind<call.ShapeOptions>(call.ELLIPSE, args);
    this.#draw(new Ellipse(readBounds(xy, this.#isSmooth(options))), options);
  }

  /** Draws the pixels up to `radius` from a centre. */
  circle(xy: Point, ...args: call.CircleArgs): void {
    const options = bind<call.CircleOptions>(call.CIRCLE, args);
    const [x, y] = checkNumbers(xy, 2, "xy");
    const radius = checkMeasure(options.radius, "radius");
    if (radius < 0) throw new ValueError(`the radius ${radius} is negative; use 0 or more`);
    const box = [x - radius, y - radius, x + radius, y + radius];
    this.#draw(new Ellipse(readBounds(box, this.#isSmooth(options))), options);
  }

  /** Draws the edge of an ellipse, clockwise from one angle to another. */
  arc(xy: Coords, ...args: call.ArcArgs): void {
    const options = bind<call.ArcOptions>(call.ARC, args);
    const { fill, width, dash } = options;
    const cap = call.readCap(options.cap);
    const isSmooth = this.#isSmooth(options);
    const arc = sectorOf((bounds, turn) => new Arc(bounds, turn, cap), readBounds(xy, isSmooth), options);
    const finish = isSmooth ? "smooth" : cap === "butt" ? "plain" : "hard";
    if (fill != null || !this.fill) this.#painter().figure(arc, { outline: fill, width, dash }, finish);
  }

  /** Draws an arc whose ends are joined by a straight line. */
  chord(xy: Coords, ...args: call.SectorArgs): void {
    const options = bind<call.SectorOptions>(call.CHORD, args);
    const box = readBounds(xy, this.#isSmooth(options));
    this.#draw(
      sectorOf((bounds, turn) => new Chord(bounds, turn), box, options),
      options,
    );
  }

  /** Draws an arc whose ends are joined to the centre. */
  pieslice(xy: Coords, ...args: call.SectorArgs): void {
    const options = bind<call.SectorOptions>(call.PIESLICE, args);
    const box = readBounds(xy, this.#isSmooth(options));
    this.#draw(
      sectorOf((bounds, turn) => new PieSlice(bounds, turn), box, options),
      options,
    );
  }

  /** Closes an `Outline` and draws what it encloses. */
  shape(shape: Outline, ...args: call.FreeShapeArgs): void {
    const options = bind<call.ShapeOptions>(call.SHAPE, args);
    if (!(shape instanceof Outline)) throw new TypeError(`shape must be an Outline, not ${show(shape)}`);
    shape.close();
    this.#draw(new FreeShape(shape.commands), options);
  }

  /** Paints a colour through a mask of mode 1, L or RGBA, whose top left corner goes to `xy`. */
  bitmap(xy: Coords, ...args: Args<BitmapOptions, typeof BITMAP.positional>): void {
    const { bitmap, fill } = bind<BitmapOptions>(BITMAP, args);
    const mask = pixelsOf(bitmap, "bitmap");
    const ink = fill == null ? this.ink : this.inkOf(fill);
    const point = readPoints(xy, false);
    if (point.length !== 2) throw new TypeError(`xy must be exactly 1 point, not ${point.length / 2}`);
    fillThroughMask(this.pixels, ink, Math.trunc(point[0]), Math.trunc(point[1]), mask);
  }

  #isSmooth(options: call.PointOptions): boolean {
    return options.antialias ?? this.antialias;
  }

  #draw(figure: Figure | null, options: call.ShapeOptions): void {
    this.#painter().figure(figure, options, this.#isSmooth(options) ? "smooth" : "plain");
  }

  #painter(): Painter {
    const { pixels } = this;
    if (!this.#lastPainter?.isFor(pixels)) this.#lastPainter = new Painter(this, pixels);
    return this.#lastPainter;
  }
}

/**
 * Starts drawing on an image.
 *
 * @example
 * ```ts
 * const im = Image.new("RGB", [200, 100], "white");
 * const draw = ImageDraw.Draw(im, { antialias: true });
 * draw.circle([50, 50], 40, { fill: "gold" });
 * ```
 */
export function Draw(im: Image, ...args: Args<DrawOptions, typeof DRAW.positional>): ImageDraw {
  return new ImageDraw(im, ...args);
}
