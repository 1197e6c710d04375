// The gradients of "COLR" version 1, as the OpenType specification defines them.

import { clamp, modulo } from "@pillow-ts/core";
import { lowerBound } from "../sfnt/reader.ts";
import { invert, type Matrix } from "./matrix.ts";
import type { PaletteColor } from "./table.ts";

const [REPEAT, REFLECT] = [1, 2];

/** Gives the colour of the pixel whose lower left corner is at x, y: premultiplied RGBA from 0 to 1. */
export type Shader = (x: number, y: number) => readonly number[];

/** How far along a gradient a point lies. NaN where the gradient paints nothing. */
export type Geometry = (x: number, y: number) => number;

export interface Stop {
  readonly offset: number;
  readonly color: PaletteColor;
  readonly alpha: number;
}

const CLEAR = [0, 0, 0, 0];

/** From the first point to the second. Lines of equal colour run as from the first to the third. */
export function linear([x0, y0, x1, y1, x2, y2]: readonly number[]): Geometry {
  const across = (x: number, y: number): number => (x - x0) * (y2 - y0) - (y - y0) * (x2 - x0);
  const length = across(x1, y1) || NaN;
  return (x, y) => across(x, y) / length;
}

/** The last of the circles from the first through the second that passes through the point. */
export function radial([x0, y0, r0, x1, y1, r1]: readonly number[]): Geometry {
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    const middle = a === 0 ? c / (2 * b || NaN) : b / a;
    const spread = a === 0 ? 0 : Math.sqrt(b * b - a * c) / Math.abs(a);
    if (r0 + (middle + spread) * dr >= 0) return middle + spread;
    return r0 + (middle - spread) * dr >= 0 ? middle - spread : NaN;
  };
}

/** Anticlockwise around a centre. Angles are stored in half turns, less one. */
export function sweep([x0, y0, start, end]: readonly number[]): Geometry {
  return (x, y) => (modulo(Math.atan2(y - y0, x - x0) / Math.PI, 2) - 1 - start) / (end - start);
}

function colorOf({ color, alpha }: Stop, textColor: readonly number[]): number[] {
  return (color ?? textColor).map((value, band) => (value / 255) * (band < 3 ? 1 : clamp(alpha, 0, 1)));
}

/** The specification would premultiply before mixing, but browsers do it after, and fonts are drawn for them. */
function mix(from: readonly number[], to: readonly number[], share: number, result: number[]): number[] {
  const alpha = (result[3] = from[3] + (to[3] - from[3]) * share);
  for (let band = 0; band < 3; band++) result[band] = (from[band] + (to[band] - from[band]) * share) * alpha;
  return result;
}

export function solid(stop: Stop, textColor: readonly number[]): Shader {
  const color = colorOf(stop, textColor);
  const premultiplied = mix(color, color, 0, [...CLEAR]);
  return () => premultiplied;
}

/** `stops` ascend, and `matrix` takes the gradient to pixels. */
export function gradient(
  geometry: Geometry,
  matrix: Matrix,
  stops: readonly Stop[],
  extend: number,
  textColor: readonly number[],
): Shader {
  if (stops.length === 0) return () => CLEAR;
  const [xx, yx, xy, yy, dx, dy] = invert(matrix);
  const colors = stops.map((stop) => colorOf(stop, textColor));
  const offsetAt = (index: number): number => stops[index].offset;
  const last = stops.length - 1;
  const [first, span] = [offsetAt(0), offsetAt(last) - offsetAt(0)];
  const mixed = [...CLEAR];
  return (x, y) => {
    let t = geometry(xx * (x + 0.5) + xy * (y + 0.5) + dx, yx * (x + 0.5) + yy * (y + 0.5) + dy);
    if (last > 0 && extend === REPEAT) t = first + modulo(t - first, span);
    if (last > 0 && extend === REFLECT) t = first + span - Math.abs(modulo(t - first, 2 * span) - span);
    if (Number.isNaN(t)) return CLEAR;
    const next = lowerBound(stops.length, t, offsetAt);
    const [from, to] = [Math.max(next - 1, 0), Math.min(next, last)];
    const share = from === to ? 0 : (t - offsetAt(from)) / (offsetAt(to) - offsetAt(from));
    return mix(colors[from], colors[to], share, mixed);
  };
}
