// Keeps dots and accents legible in small text, where they would merge with their letter. Lengths are 26.6.

import { type GlyphOutline, mulDiv } from "@pillow-ts/raster";
import { PIXEL, toGrid } from "../grid.ts";
import { rangeOf, spansOf } from "./legs.ts";
import type { Segment } from "./segments.ts";

/** A lower tilde is centred on its rows of pixels. */
const SMALL_TILDE = 3 * PIXEL;

/** Contours that lie wholly above a letter's body, or below it, at about one height. */
interface Tier {
  readonly points: readonly number[];
  /** 1 above the body, and −1 below. */
  readonly side: number;
  /** The points of the body, or of the tier that is next towards it. */
  readonly support: readonly number[];
}

export interface Accents {
  /** From the body outwards. */
  readonly tiers: readonly Tier[];
  /** The points of a tilde, and how far it waves, in font units. */
  readonly tilde: { readonly points: readonly number[]; readonly wave: number } | null;
}

interface Contour {
  readonly points: readonly number[];
  readonly range: readonly [low: number, high: number];
}

function contoursOf(outline: GlyphOutline): Contour[] {
  return spansOf(outline).map(([first, last]) => {
    const points = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return { points, range: rangeOf(outline.y, points) };
  });
}

const greatest = (contours: readonly Contour[], by: (range: Contour["range"]) => number): Contour =>
  contours.reduce((a, b) => (by(b.range) > by(a.range) ? b : a));

function tiersOf(contours: readonly Contour[], body: Contour): Tier[] {
  return [1, -1].flatMap((side) => {
    const outwards = contours
      .map(({ points, range: [low, high] }) => ({
        points,
        near: side > 0 ? low : -high,
        far: side > 0 ? high : -low,
      }))
      .sort((a, b) => a.near - b.near);
    const groups: number[][] = [[]];
    let reach = Math.max(...body.range.map((end) => side * end));
    for (const { points, near, far } of outwards) {
      // What touches its letter, as an ogonek does, stays on it.
      if (near > reach) groups.push([]);
      groups[groups.length - 1].push(...points);
      reach = Math.max(reach, far);
    }
    return groups.slice(1).map((points, i) => ({ points, side, support: groups[i] }));
  });
}

/** Null unless the character is a letter with dots or accents. `levels` are the glyph's level segments. */
export function accentsOf(
  character: string,
  outline: GlyphOutline,
  levels: readonly Segment[],
): Accents | null {
  const spelling = character.normalize("NFD");
  if (outline.contourEnds.length < 2 || !/\p{L}\p{M}|\p{Soft_Dotted}/u.test(spelling)) return null;
  const contours = contoursOf(outline);
  const body = greatest(contours, ([low, high]) => high - low);
  const tiers = tiersOf(contours, body);
  // A tilde need not be a tier: it may start below the tip of a horn.
  const { points } = greatest(contours, ([, high]) => high);
  if (points === body.points || !/[\u0303\u0342]$/.test(spelling)) return { tiers, tilde: null };
  // A tilde's upper side has a crest and a trough, and so has its lower side.
  const waves = [1, -1].flatMap((side) => {
    const turns = levels.filter((level) => level.side === side && points.includes(level.points[0]));
    const heights = turns.map(({ at }) => at);
    return heights.length > 1 ? Math.max(...heights) - Math.min(...heights) : [];
  });
  return { tiers, tilde: waves.length > 0 ? { points, wave: Math.min(...waves) } : null };
}

/** Stretches a tilde until it waves by a pixel. */
export function openTilde(y: number[], points: readonly number[], wave: number): void {
  const [bottom, top] = rangeOf(y, points);
  if (top === bottom) return;
  const growth = Math.max(0, PIXEL - wave);
  const height = top - bottom + growth;
  const start = toGrid(bottom - growth / 2) + (height < SMALL_TILDE ? (toGrid(height) - height) >> 1 : 0);
  for (const point of points) y[point] = start + mulDiv(y[point] - bottom, height, top - bottom);
}

/** Moves each tier outwards until a row of pixels is clear. */
export function separateTiers(y: number[], tiers: readonly Tier[]): void {
  for (const { points, side, support } of tiers) {
    const [[bottom, top], [floor, ceiling]] = [rangeOf(y, points), rangeOf(y, support)];
    const gap = side > 0 ? bottom - ceiling : floor - top;
    if (gap < PIXEL) for (const point of points) y[point] += side * (PIXEL - gap);
  }
}
