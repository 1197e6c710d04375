import { checkInteger, isSequence, type Point, roundHalfEven, show, ValueError } from "@pillow-ts/core";
import { toRadians } from "../angles.ts";
import { checkMeasure } from "../coordinates.ts";

/** `[x, y, radius]` or `[[x, y], radius]`. */
export type BoundingCircle =
  readonly [x: number, y: number, radius: number] | readonly [xy: Point, radius: number];

const MAX_SIDES = 1_000_000;

/** The corners of a regular polygon. Unless it is rotated, it rests on a side. */
export function regularCorners(circle: BoundingCircle, sides: number, rotation: number): Float64Array {
  if (checkInteger(sides, "n_sides") < 3 || sides > MAX_SIDES) {
    throw new ValueError(`n_sides must be from 3 to ${MAX_SIDES}, not ${sides}`);
  }
  const [x, y, radius] = readCircle(circle);
  if (typeof rotation !== "number") throw new ValueError(`rotation must be a number, not ${show(rotation)}`);
  const corners = new Float64Array(2 * sides);
  const step = 360 / sides;
  for (
    let at = 0, angle = 270 - step / 2 + checkMeasure(rotation, "rotation");
    at < corners.length;
    at += 2
  ) {
    corners[at] = x + radius * Math.cos(toRadians(360 - angle));
    corners[at + 1] = y + radius * Math.sin(toRadians(360 - angle));
    angle += step;
    if (angle > 360) angle -= 360;
  }
  return corners;
}

/** Python's `round(value, 2)`, which keeps a corner at 9.9999 from falling into pixel 9. */
export function roundToHundredths(value: number): number {
  // Only an odd number of eighths is a true tie, which `toFixed` would not send to the even side.
  return Number.isInteger(value * 8) ? roundHalfEven(value * 100) / 100 : Number(value.toFixed(2));
}

function readCircle(circle: unknown): number[] {
  const fault = `bounding_circle must be [x, y, radius] or [[x, y], radius], not ${show(circle)}`;
  if (!isSequence(circle)) throw new TypeError(fault);
  const parts = circle.length === 2 && isSequence(circle[0]) ? [...circle[0], circle[1]] : [...circle];
  if (parts.length !== 3 || !parts.every((part) => typeof part === "number")) throw new ValueError(fault);
  if (parts[2] <= 0) throw new ValueError(`bounding_circle needs a radius above 0, not ${parts[2]}`);
  return parts.map((part) => checkMeasure(part, "bounding_circle"));
}
