// The rule for Pillow's pixels. The box is rounded to whole pixels, and each round corner is a quarter of a circle
// whose diameter is twice the radius, or the box's shorter side if that is less. If all four are round and come
// within a pixel of filling a side, each two merge into a half circle as wide as that side. Boxes fill the rest.

import { roundHalfEven, ValueError } from "@pillow-ts/core";
import type { Contours } from "@pillow-ts/raster";
import { normalizeTurn, type Turn } from "../angles.ts";
import type { Bounds } from "../coordinates.ts";
import type { Pen } from "../plain/pen.ts";
import { Arc } from "./arc.ts";
import { Ellipse } from "./ellipse.ts";
import { BoxedFigure } from "./figure.ts";
import { PieSlice } from "./pie-slice.ts";
import { Rectangle } from "./rectangle.ts";

/** Which corners are round, clockwise from the top left. */
export type Corners = readonly [
  topLeft: boolean,
  topRight: boolean,
  bottomRight: boolean,
  bottomLeft: boolean,
];

/** How the plain figure is pieced together from parts of circles and boxes. */
interface Plan {
  box: Bounds;
  curves: [bounds: Bounds, turn: Turn][];
  /** How many pixels each corner takes from the straight sides. */
  cuts: number[];
  radius: number;
  /** The corners meet in a half circle at the top and the bottom, or on the left and the right. */
  isUpright: boolean;
  isLying: boolean;
}

export class RoundedRectangle extends BoxedFigure {
  readonly #radius: number;
  readonly #corners: Corners;

  constructor(bounds: Bounds, radius: number, corners: Corners) {
    super(bounds);
    this.#radius = radius;
    this.#corners = corners;
  }

  fill(pen: Pen): void {
    const plan = this.#plan();
    if (plan instanceof BoxedFigure) return plan.fill(pen);
    const { box, cuts, radius } = plan;
    const [x0, y0, x1, y1] = box;
    for (const curve of plan.curves) new PieSlice(...curve).fill(pen);
    if (plan.isUpright) return drawSide(pen, x0, y0 + radius + 1, x1, y1 - radius - 1);
    pen.box(x0 + radius + 1, y0, x1 - radius - 1, y1);
    if (plan.isLying) return;
    drawSide(pen, x0, y0 + cuts[0], x0 + radius, y1 - cuts[3]);
    drawSide(pen, x1 - radius, y0 + cuts[1], x1, y1 - cuts[2]);
  }

  protected solidOutline(pen: Pen, width: number): void {
    const plan = this.#plan();
    if (plan instanceof BoxedFigure) return plan.outline(pen, width, null);
    const { box, cuts } = plan;
    const [x0, y0, x1, y1] = box;
    for (const curve of plan.curves) new Arc(...curve).outline(pen, width, null);
    if (!plan.isUpright) {
      drawSide(pen, x0 + cuts[0], y0, x1 - cuts[1], y0 + width - 1);
      drawSide(pen, x0 + cuts[3], y1 - width + 1, x1 - cuts[2], y1);
    }
    if (!plan.isLying) {
      drawSide(pen, x0, y0 + cuts[0], x0 + width - 1, y1 - cuts[3]);
      drawSide(pen, x1 - width + 1, y0 + cuts[1], x1, y1 - cuts[2]);
    }
  }

  /** The radius is measured to the centres of the edge pixels, as that of a circle is. */
  protected trace(out: Contours, inset: number): void {
    const [x0, y0, x1, y1] = this.bounds;
    const outerRadius = this.#radius > 0 ? Math.min(this.#radius + 0.5, this.depth) : 0;
    this.#corners.forEach((isRound, corner) => {
      const radius = isRound ? Math.max(0, outerRadius - inset) : 0;
      const step = inset + radius - 0.5;
      const x = corner === 0 || corner === 3 ? x0 + step : x1 - step;
      const y = corner < 2 ? y0 + step : y1 - step;
      if (radius > 0) out.addArc(x, y, radius, radius, ((corner + 2) * Math.PI) / 2, Math.PI / 2);
      else out.add(x, y);
    });
  }

  /** The pieces, or the simpler figure that this one amounts to. */
  #plan(): Plan | BoxedFigure {
    const { bounds } = this;
    const corners = this.#corners;
    const [x0, y0, x1, y1] = bounds.map(roundHalfEven);
    let size = Math.min(bounds[2] - bounds[0], bounds[3] - bounds[1], 2 * this.#radius);
    const allRound = corners.every(Boolean);
    const isUpright = allRound && size >= x1 - x0 - 1;
    if (isUpright) size = x1 - x0;
    const isLying = allRound && size >= y1 - y0 - 1;
    if (isLying) size = y1 - y0;
    if (isUpright && isLying) return new Ellipse(bounds);
    if (size === 0 || !corners.some(Boolean)) return new Rectangle(bounds);

    const circles: Bounds[] = [
      [x0, y0, x0 + size, y0 + size],
      [x1 - size, y0, x1, y0 + size],
      [x1 - size, y1 - size, x1, y1],
      [x0, y1 - size, x0 + size, y1],
    ];
    const curve = (corner: number, start: number, sweep: number): Plan["curves"][number] => [
      circles[corner],
      normalizeTurn(start, start + sweep),
    ];
    const curves = isUpright
      ? [curve(0, 180, 180), curve(3, 0, 180)]
      : isLying
        ? [curve(0, 90, 180), curve(1, 270, 180)]
        : corners.flatMap((isRound, corner) => (isRound ? [curve(corner, 180 + 90 * corner, 90)] : []));
    const radius = Math.floor(size / 2);
    const cuts = corners.map((isRound) => (isRound ? radius + 1 : 0));
    return { box: [x0, y0, x1, y1], curves, cuts, radius, isUpright, isLying };
  }
}

/** Pillow refuses a figure whose corners leave less than a pixel of a straight side. */
function drawSide(pen: Pen, x0: number, y0: number, x1: number, y1: number): void {
  if (x1 < x0 || y1 < y0) {
    const side = x1 < x0 ? "width" : "height";
    throw new ValueError(
      `the corners take up the whole ${side} of the box; use a smaller radius, or { antialias: true }`,
    );
  }
  pen.box(x0, y0, x1, y1);
}
