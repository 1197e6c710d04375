import {
  anyLayer,
  type Contours,
  type DashPattern,
  type FillRule,
  fillSides,
  Layer,
  TOLERANCE,
} from "@pillow-ts/raster";
import { readPoints } from "../coordinates.ts";
import type { Command } from "../outline.ts";
import type { Pen } from "../plain/pen.ts";
import { mitered, stroke } from "../smooth/stroke.ts";
import type { Figure } from "./figure.ts";
import { Polygon } from "./polygon.ts";

const { fround, trunc } = Math;
const PLAIN_STEPS = 32;
const MAX_SMOOTH_STEPS = 4096;

/** What an `Outline` encloses. */
export class FreeShape implements Figure {
  readonly #commands: readonly Command[];

  constructor(commands: readonly Command[]) {
    for (const { points } of commands) readPoints(points, true);
    this.#commands = commands;
  }

  fill(pen: Pen): void {
    const sides: number[] = [];
    let [x, y, startX, startY] = [0, 0, 0, 0];
    const lineTo = (toX: number, toY: number): void => {
      sides.push(trunc(x), trunc(y), trunc(toX), trunc(toY));
      [x, y] = [toX, toY];
    };
    for (const command of this.#commands) {
      const points = command.points.map(fround);
      if (command.verb === "move") [x, y] = [startX, startY] = points;
      else if (command.verb === "line") lineTo(points[0], points[1]);
      else if (command.verb === "close" && (x !== startX || y !== startY)) lineTo(startX, startY);
      else if (command.verb === "curve") {
        const [xs, ys] = controls(x, y, points);
        for (let step = 1; step <= PLAIN_STEPS; step++) {
          const t = step / PLAIN_STEPS;
          lineTo(fround(bezier(xs, t, fround) + 0.5), fround(bezier(ys, t, fround) + 0.5));
        }
      }
    }
    fillSides(sides, pen);
  }

  /** Pillow paints the whole shape in the outline's colour, so only dashes make a true outline. */
  outline(pen: Pen, width: number, dash: DashPattern | null): void {
    if (!dash) return this.fill(pen);
    for (const part of this.#parts()) new Polygon(part).outline(pen, width, dash);
  }

  addArea(out: Contours): FillRule {
    for (const part of this.#parts()) {
      out.addAll(part);
      out.close(Layer.AREA);
    }
    return anyLayer;
  }

  addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    for (const part of this.#parts()) stroke(out, part, true, mitered(width), dash);
    return anyLayer;
  }

  /** Each part as a polygon that follows its curves closely. */
  #parts(): Float64Array[] {
    const parts: number[][] = [];
    let part: number[] = [];
    for (const { verb, points } of this.#commands) {
      if (verb === "move") parts.push((part = [...points]));
      else if (verb === "close") parts.push((part = part.slice(0, 2)));
      else if (verb === "line") part.push(...points);
      else {
        const [xs, ys] = controls(part[part.length - 2], part[part.length - 1], points);
        const bend = (i: number): number =>
          Math.hypot(xs[i] - 2 * xs[i + 1] + xs[i + 2], ys[i] - 2 * ys[i + 1] + ys[i + 2]);
        const needed = Math.sqrt((0.75 * Math.max(bend(0), bend(1))) / TOLERANCE);
        const steps = Math.min(Math.floor(needed) + 1, MAX_SMOOTH_STEPS);
        for (let step = 1; step <= steps; step++)
          part.push(bezier(xs, step / steps), bezier(ys, step / steps));
      }
    }
    return parts.filter((points) => points.length > 2).map((points) => Float64Array.from(points));
  }
}

function controls(x: number, y: number, [x1, y1, x2, y2, x3, y3]: Float64Array): [number[], number[]] {
  return [
    [x, x1, x2, x3],
    [y, y1, y2, y3],
  ];
}

/** One coordinate of a cubic curve. `round` sets the precision of each operation. */
function bezier([a, b, c, d]: number[], t: number, round = (value: number) => value): number {
  const u = 1 - t;
  const middle = round(round(round(b * t) * u * u) + round(round(c * t * t) * u));
  return round(round(round(a * u * u * u) + round(3 * middle)) + round(d * t * t * t));
}
