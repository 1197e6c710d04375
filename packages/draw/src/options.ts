// The arguments of ImageDraw's shape methods.

import { type Args, type ColorLike, isSequence, show, ValueError } from "@pillow-ts/core";
import { type Cap, DashPattern, type Join } from "@pillow-ts/raster";
import { checkMeasure } from "./coordinates.ts";
import type { Corners } from "./figures/rounded-rectangle.ts";

export interface PointOptions {
  /**
   * The colour of points, lines and insides. By default points and lines have the ImageDraw's `ink`, and insides
   * none.
   */
  fill?: ColorLike | null;
  /**
   * Shades each pixel by the share of it that is covered, and keeps the fractions of coordinates. By default the
   * ImageDraw's `antialias`.
   */
  antialias?: boolean;
}

interface DashedOptions extends PointOptions {
  /** Lengths in pixels that are drawn and skipped in turn. By default the stroke is solid. */
  dash?: ArrayLike<number> | null;
}

export interface StrokeOptions extends DashedOptions {
  /** In pixels. By default 1. */
  width?: number;
  /** How the stroke and its dashes end. By default `"butt"`. */
  cap?: Cap;
}

export interface LineOptions extends StrokeOptions {
  /** How corners look. A smooth line has round ones by default. */
  joint?: "curve" | Join | null;
}

export interface ShapeOptions extends DashedOptions {
  /** The colour of the edge. By default there is none, or without a `fill` it is the ImageDraw's `ink`. */
  outline?: ColorLike | null;
  /** The width of the outline, which grows inwards. By default 1. */
  width?: number;
}

interface Angles {
  /** In degrees, clockwise from three o'clock. */
  start: number;
  /** Where it ends, in the same degrees. */
  end: number;
}

export type ArcOptions = Angles & StrokeOptions;
export type SectorOptions = Angles & ShapeOptions;
export type CircleOptions = ShapeOptions & {
  /** In pixels. */
  radius: number;
};
export type RegularOptions = ShapeOptions & {
  /** The number of sides, from 3. */
  n_sides: number;
  /** In degrees, anticlockwise. By default 0. */
  rotation?: number;
};
export type RoundedOptions = ShapeOptions & {
  /** The radius of the corners. By default 0. */
  radius?: number;
  /** Which corners are round, clockwise from the top left. By default all. */
  corners?: Corners | null;
};

const EXTRAS = ["antialias", "dash"] as const;
const STYLE = ["fill", "outline", "width"] as const;
const ANGLES = ["start", "end"] as const;

export const POINT = { name: "point", positional: ["fill"], named: ["antialias"] } as const;
export const LINE = {
  name: "line",
  positional: ["fill", "width", "joint"],
  named: [...EXTRAS, "cap"],
} as const;
export const ARC = {
  name: "arc",
  positional: [...ANGLES, "fill", "width"],
  named: LINE.named,
  required: 2,
} as const;
export const CHORD = {
  name: "chord",
  positional: [...ANGLES, ...STYLE],
  named: EXTRAS,
  required: 2,
} as const;
export const PIESLICE = { ...CHORD, name: "pieslice" } as const;
export const ELLIPSE = { name: "ellipse", positional: STYLE, named: EXTRAS } as const;
export const POLYGON = { ...ELLIPSE, name: "polygon" } as const;
export const RECTANGLE = { ...ELLIPSE, name: "rectangle" } as const;
export const SHAPE = { ...ELLIPSE, name: "shape", positional: ["fill", "outline"] } as const;
export const CIRCLE = {
  name: "circle",
  positional: ["radius", ...STYLE],
  named: EXTRAS,
  required: 1,
} as const;
export const REGULAR = {
  ...CIRCLE,
  name: "regular_polygon",
  positional: ["n_sides", "rotation", ...STYLE],
} as const;
export const ROUNDED = {
  name: "rounded_rectangle",
  positional: CIRCLE.positional,
  named: [...EXTRAS, "corners"],
} as const;

export type PointArgs = Args<PointOptions, typeof POINT.positional>;
export type LineArgs = Args<LineOptions, typeof LINE.positional>;
export type ArcArgs = Args<ArcOptions, typeof ARC.positional>;
export type SectorArgs = Args<SectorOptions, typeof CHORD.positional>;
export type ShapeArgs = Args<ShapeOptions, typeof STYLE>;
export type FreeShapeArgs = Args<Omit<ShapeOptions, "width">, typeof SHAPE.positional>;
export type CircleArgs = Args<CircleOptions, typeof CIRCLE.positional>;
export type RegularArgs = Args<RegularOptions, typeof REGULAR.positional>;
export type RoundedArgs = Args<RoundedOptions, typeof ROUNDED.positional>;

/** A finer pattern would only look like a paler line, at great cost. */
const MIN_DASH_PERIOD = 0.1;

/** An empty pattern draws a solid line. */
export function readDash(dash: unknown): DashPattern | null {
  if (dash == null) return null;
  if (!isSequence(dash)) throw new TypeError(`dash must be lengths, such as [6, 3], not ${show(dash)}`);
  if (dash.length === 0) return null;
  const lengths = Array.from(dash, (length) => checkMeasure(length, "a length in dash"));
  const pattern = new DashPattern(lengths);
  if (pattern.period >= MIN_DASH_PERIOD && lengths.every((length) => length >= 0)) return pattern;
  throw new ValueError(
    `the lengths in dash must be >= 0 and add up to at least ${MIN_DASH_PERIOD}, not ${show(lengths)}`,
  );
}

export function readCap(cap: unknown = "butt"): Cap {
  if (cap === "butt" || cap === "round" || cap === "square") return cap;
  throw new ValueError(`cap must be "butt", "round" or "square", not ${show(cap)}`);
}

export function isJoin(joint: unknown): joint is Join {
  return joint === "round" || joint === "miter" || joint === "bevel";
}

export function readJoint(joint: unknown): Join {
  if (joint == null || joint === "curve") return "round";
  if (isJoin(joint)) return joint;
  throw new ValueError(`joint must be "curve", "round", "miter" or "bevel", not ${show(joint)}`);
}

export function readCorners(corners: unknown): Corners {
  if (corners == null) return [true, true, true, true];
  if (!isSequence(corners) || corners.length !== 4) {
    throw new TypeError(`corners must be 4 booleans, clockwise from the top left, not ${show(corners)}`);
  }
  return [Boolean(corners[0]), Boolean(corners[1]), Boolean(corners[2]), Boolean(corners[3])];
}
