// Segments are the stretches of an outline that run level or upright. Two that face away from each other, with ink
// between them, make a stem. All lengths are font units, so none of this depends on the size.

import { type GlyphOutline, ON_CURVE } from "@pillow-ts/raster";
import { ACROSS, type Axis, type Leg, rangeOf } from "./legs.ts";

/** As shares of the em: the longest straight part of a round segment, and the least that a stem's sides overlap. */
const LONGEST_FLAT = 1 / 14;
const LEAST_OVERLAP = 8 / 2048;
/** What it costs a stem to be short, and to be thicker than the font's usual stems. */
const SHORTNESS_COST = 6000 / 2048;
const THICKNESS_COST = 350;
/** In usual stems. Sides that are farther apart are the ends of a stroke. */
const WIDEST_STEM = 10.5;

export interface Segment {
  readonly points: readonly number[];
  /** Its place on the axis that is being fitted, and how far its points stray from that. */
  readonly at: number;
  readonly drift: number;
  /** Its ends on the other axis. */
  readonly from: number;
  readonly to: number;
  /** How long it looks: with half of the curves that lead into it and out of it. */
  readonly length: number;
  /** 1 if it is the top or the right side of ink, and −1 if it is the bottom or the left. */
  readonly side: number;
  readonly isRound: boolean;
  /** The other side of its stem. */
  partner?: Segment;
  /** If it is part of a serif, the side of the stem that it belongs to. */
  base?: Segment;
}

/** 1 if ink lies to the right of the contours, as TrueType asks, and −1 if the font has them the other way round. */
function windingOf({ x, y }: GlyphOutline, contours: readonly Leg[][]): number {
  let area = 0;
  for (const legs of contours) {
    for (const leg of legs) area += y[leg.points[0]] * leg.x - x[leg.points[0]] * leg.y;
  }
  return area < 0 ? -1 : 1;
}

/** The segments that have a place on `axis`. */
export function segmentsOf(
  outline: GlyphOutline,
  contours: readonly Leg[][],
  axis: Axis,
  unitsPerEm: number,
): Segment[] {
  const along = ACROSS[axis];
  const forwardSide = windingOf(outline, contours) * (axis === "y" ? 1 : -1);
  const headingOf = (leg: Leg): number => (leg.follows === along ? Math.sign(leg[along]) : 0);
  const isControl = (point: number): boolean => outline.kinds[point] !== ON_CURVE;
  const segments: Segment[] = [];
  for (const legs of contours) {
    const legAt = (index: number): Leg => legs[(index + legs.length) % legs.length];
    legs.forEach((leg, start) => {
      const heading = headingOf(leg);
      if (heading === 0 || heading === headingOf(legAt(start - 1))) return;
      const points = [leg.points[0]];
      let end = start;
      while (headingOf(legAt(end)) === heading) points.push(...legAt(end++).points.slice(1));

      const [low, high] = rangeOf(outline[axis], points);
      const [from, to] = rangeOf(outline[along], points);
      const [flatFrom, flatTo] = rangeOf(
        outline[along],
        points.filter((point) => !isControl(point)),
      );
      const lead = (neighbour: Leg): number => Math.max(0, heading * neighbour[along]) >> 1;
      segments.push({
        points,
        at: (low + high) >> 1,
        drift: (high - low) >> 1,
        from,
        to,
        length: to - from + lead(legAt(start - 1)) + lead(legAt(end)),
        side: heading * forwardSide,
        isRound:
          (isControl(points[0]) || isControl(points[points.length - 1])) &&
          flatTo - flatFrom < Math.floor(LONGEST_FLAT * unitsPerEm),
      });
    });
  }
  return segments;
}

/**
 * Each segment chooses the opposite one with which it would make the likeliest stem. Two that choose each other are
 * a stem; one whose choice is taken is part of a serif. `thickest` is of the font's usual stems, if they are known.
 */
export function pairSegments(segments: readonly Segment[], unitsPerEm: number, thickest?: number): void {
  const leastOverlap = Math.max(1, Math.floor(LEAST_OVERLAP * unitsPerEm));
  const choices = new Map<Segment, { other: Segment; cost: number }>();
  const offer = (segment: Segment, other: Segment, cost: number): void => {
    if (cost < (choices.get(segment)?.cost ?? Infinity)) choices.set(segment, { other, cost });
  };
  for (const low of segments) {
    if (low.side > 0) continue;
    for (const high of segments) {
      const thickness = high.at - low.at;
      const overlap = Math.min(low.to, high.to) - Math.max(low.from, high.from);
      if (high.side < 0 || thickness <= 0 || overlap < leastOverlap) continue;
      if (thickest && thickness > WIDEST_STEM * thickest) continue;
      const bulk = thickest ? THICKNESS_COST * Math.max(0, thickness / thickest - 1) ** 2 : thickness;
      const cost = Math.floor(bulk) + Math.floor((SHORTNESS_COST * unitsPerEm) / overlap);
      offer(low, high, cost);
      offer(high, low, cost);
    }
  }
  for (const [segment, { other }] of choices) {
    const itsChoice = choices.get(other)?.other;
    if (itsChoice === segment) segment.partner = other;
    else segment.base = itsChoice;
  }
}
