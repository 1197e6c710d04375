import { checkInteger, type ColorLike, inkOf, type Mode, type Pixels } from "@pillow-ts/core";
import {
  anyLayer,
  Contours,
  fillContours,
  fillSimple,
  paintQuadsAsRuns,
  RUN,
  type CoverageSink,
} from "@pillow-ts/raster";
import { checkMeasure } from "./coordinates.ts";
import { BoxedFigure, type Figure } from "./figures/figure.ts";
import { Rectangle } from "./figures/rectangle.ts";
import { isJoin, type LineOptions, readCap, readDash, readJoint, type ShapeOptions } from "./options.ts";
import { Pen } from "./plain/pen.ts";
import { drawPolyline } from "./plain/polyline.ts";
import { Brush } from "./smooth/brush.ts";
import { OPAQUE } from "./smooth/mixers.ts";
import { stroke } from "./smooth/stroke.ts";
import type { Surface } from "./surface.ts";

/** Plain is Pillow's pixels. Hard is the smooth shape without shading, for what Pillow cannot draw. */
export type Finish = "plain" | "hard" | "smooth";

const sharedContours = new Contours();

/** Puts the inks of a surface on one set of its pixels. */
export class Painter {
  readonly #pixels: Pixels;
  readonly #mode: Mode;
  readonly #surface: Surface;
  readonly #pen: Pen;
  readonly #brush: Brush;

  constructor(surface: Surface, pixels: Pixels) {
    this.#pixels = pixels;
    this.#mode = pixels.mode;
    this.#surface = surface;
    this.#pen = new Pen(pixels);
    this.#pen.blends = surface.mode === "RGBA" && pixels.mode === "RGB";
    this.#brush = new Brush(pixels);
  }

  /** Operations such as `thumbnail` and `putalpha` give an image new pixels, or a new mode. */
  isFor(pixels: Pixels): boolean {
    return pixels === this.#pixels && pixels.mode === this.#mode;
  }

  points(points: Float64Array, color: ColorLike | null | undefined, isSmooth: boolean): void {
    const ink = this.#strokeInk(color, isSmooth);
    if (ink === null) return;
    const pen = this.#dipPen(ink);
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      if (isSmooth) this.#fillArea(new Rectangle([x, y, x, y]), 0, this.#brush.dip(ink));
      else pen.point(Math.trunc(x), Math.trunc(y));
    }
  }

  line(points: Float64Array, options: LineOptions, isSmooth: boolean): void {
    const { width = 1, joint } = options;
    const ink = this.#strokeInk(options.fill, isSmooth);
    const dash = readDash(options.dash);
    const cap = readCap(options.cap);
    if (checkMeasure(width, "width") === 0 || ink === null) return;
    if (!isSmooth && cap === "butt" && !isJoin(joint)) {
      const joints = joint !== "curve" ? null : options.fill == null ? "outlined" : "filled";
      return drawPolyline(this.#dipPen(ink), points, checkWholeWidth(width), joints, dash);
    }
    const style = { width, cap, join: readJoint(joint) };
    if (width < 0) return;
    stroke(this.#contours(), points, false, style, dash);
    fillSimple(sharedContours, width, this.#sink(ink, isSmooth));
  }

  /** Fills a figure and then outlines it. */
  figure(figure: Figure | null, options: ShapeOptions, finish: Finish): void {
    const { width = 1 } = options;
    const isSmooth = finish === "smooth";
    const dash = readDash(options.dash);
    checkMeasure(width, "width");
    // The outline is first to be given a palette entry.
    let outline = options.outline == null ? null : this.#ink(options.outline, isSmooth);
    let fill = options.fill == null ? null : this.#ink(options.fill, isSmooth);
    if (outline === null && fill === null) {
      if (this.#surface.fill) fill = this.#defaultInk(isSmooth);
      else outline = this.#defaultInk(isSmooth);
    }
    // A smooth polygon ends at the centres of its edge pixels, so even an outline of its own colour adds to it.
    const addsToFill = isSmooth && !(figure instanceof BoxedFigure) && this.#hides(outline);
    if (width === 0 || (outline === fill && !addsToFill)) outline = null;
    if (!figure) return;

    if (finish === "plain") {
      if (outline !== null) checkWholeWidth(width);
      if (fill !== null) figure.fill(this.#dipPen(fill));
      if (outline !== null) figure.outline(this.#dipPen(outline), width, dash);
      return;
    }
    if (width < 0) outline = null;
    if (fill !== null) {
      // Under an outline that hides it, the fill stops halfway, or it would show in the shaded edge.
      this.#fillArea(figure, !dash && this.#hides(outline) ? width / 2 : 0, this.#sink(fill, isSmooth));
    }
    if (outline !== null) {
      const rule = figure.addOutline(this.#contours(), width, dash);
      fillContours(sharedContours, rule, this.#sink(outline, isSmooth));
    }
  }

  #hides(ink: number | null): boolean {
    return ink !== null && this.#brush.dip(ink).isOpaque;
  }

  #fillArea(figure: Figure, inset: number, sink: CoverageSink): void {
    const rule = figure.addArea(this.#contours(), inset);
    if (figure instanceof BoxedFigure && rule === anyLayer)
      fillSimple(sharedContours, 2 * figure.depth, sink);
    else fillContours(sharedContours, rule, sink);
  }

  #contours(): Contours {
    return sharedContours.reset(this.#pixels.width, this.#pixels.height);
  }

  /** A smooth ink on an RGB image has an opacity, even if the surface does not blend. */
  #ink(color: ColorLike, isSmooth: boolean): number {
    if (!isSmooth || this.#surface.mode !== "RGB") return this.#surface.inkOf(color);
    const isPacked = typeof color === "object" ? color.length === 1 : typeof color !== "string";
    return inkOf(color, "RGBA") | (isPacked ? OPAQUE : 0);
  }

  #defaultInk(isSmooth: boolean): number {
    const { ink, mode } = this.#surface;
    checkInteger(ink, "ink");
    return isSmooth && mode === "RGB" ? ink | OPAQUE : ink | 0;
  }

  /** With `fill` set on the surface, the default ink is for insides only. */
  #strokeInk(color: ColorLike | null | undefined, isSmooth: boolean): number | null {
    if (color != null) return this.#ink(color, isSmooth);
    return this.#surface.fill ? null : this.#defaultInk(isSmooth);
  }

  #dipPen(ink: number): Pen {
    this.#pen.ink = ink;
    this.#pen.stencil = null;
    return this.#pen;
  }

  #sink(ink: number, isSmooth: boolean): CoverageSink {
    return isSmooth ? this.#brush.dip(ink) : hardEdged(this.#dipPen(ink));
  }
}

/** Sets the pixels that are at least half covered. */
function hardEdged(pen: Pen): CoverageSink {
  return {
    paintRuns(runs, start, end) {
      for (let at = start; at < end; at += RUN) {
        if (runs[at + 3] >= 128) pen.span(runs[at], runs[at] + runs[at + 2] - 1, runs[at + 1]);
      }
    },
    paintQuads(...batch) {
      paintQuadsAsRuns(this, ...batch);
    },
  };
}

function checkWholeWidth(width: number): number {
  if (Number.isInteger(width)) return width;
  throw new TypeError(`width must be an integer, not ${width}; round it, or pass { antialias: true }`);
}
