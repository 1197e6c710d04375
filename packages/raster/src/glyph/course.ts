// The first half of stroking, which both sides of a contour share: the contour becomes a course of straights and of
// bends so gentle that moving their control polygons sideways is near enough (Tiller and Hanson, 1984).
//
// The rule, which gives FreeType's points:
// - Points less than 2/64 pixel apart along both axes count as one. Curves with no more extent than that are left
//   out, and so are such a closing line and all lines of no length.
// - A curve is halved, at most 15 times, until its control polygon turns by less than 30° at each control, or 22.5°
//   if it is cubic. Its parts meet in a corner only where their headings differ by over a quarter of that.
// - A leg of a control polygon with no length takes the heading of the legs beside it, or else the last one known.

import { HALF_TURN, halfTurnBetween, toPolar, turnBetween } from "./angles.ts";
import { type GlyphPoint, halve, type Segment } from "./outline.ts";

/** One bend, or successive lines with one heading. */
export interface Stretch {
  readonly isStraight: boolean;
  /** A bend's control polygon, or the start of a straight and the end of each of its lines. */
  readonly points: GlyphPoint[];
  /** One for each leg of a bend; a straight has only one. */
  readonly headings: number[];
  readonly startsAtCorner: boolean;
  /** How much a corner may cut off each end: the length of the line there, or nothing off a bend. */
  readonly roomAtStart: number;
  roomAtEnd: number;
}

export interface Course {
  /** Where the last stretch meets the first. */
  readonly origin: GlyphPoint;
  readonly stretches: readonly Stretch[];
}

const MAX_HALVINGS = 15;

export const coincide = (a: GlyphPoint, b: GlyphPoint): boolean =>
  Math.abs(a.x - b.x) < 2 && Math.abs(a.y - b.y) < 2;

export const finalHeading = ({ headings }: Stretch): number => headings[headings.length - 1];

function addLine(stretches: Stretch[], [from, to]: Segment): void {
  if (from.x === to.x && from.y === to.y) return;
  const { angle, length } = toPolar(from, to);
  const before = stretches.at(-1);
  if (before?.isStraight && turnBetween(before.headings[0], angle) === 0) {
    before.points.push(to);
    before.headings[0] = angle;
    before.roomAtEnd = length;
    return;
  }
  stretches.push({
    isStraight: true,
    points: [from, to],
    headings: [angle],
    startsAtCorner: true,
    roomAtStart: length,
    roomAtEnd: length,
  });
}

/** Null if no leg has a length. */
function headingsOf(curve: Segment): number[] | null {
  const legs = curve.slice(1).map((to, i) => (coincide(curve[i], to) ? null : toPolar(curve[i], to).angle));
  const known = legs.filter((leg) => leg !== null);
  if (known.length === legs.length) return known;
  if (known.length === 0) return null;
  const [first, last] = [known[0], known[known.length - 1]];
  return legs.length === 2 ? [first, last] : [first, legs[1] ?? first + halfTurnBetween(first, last), last];
}

function addCurve(stretches: Stretch[], curve: Segment): void {
  const limit = HALF_TURN / (curve.length === 4 ? 8 : 6);
  const countBefore = stretches.length;
  const addPart = (points: Segment, headings: number[], halvingsLeft: number): void => {
    const isSharp = headings.some((to, i) => i > 0 && Math.abs(turnBetween(headings[i - 1], to)) >= limit);
    if (isSharp && halvingsLeft > 0) {
      for (const half of halve(points)) {
        const before = stretches.at(-1);
        const lastKnown = before ? finalHeading(before) : headings[0];
        addPart(half, headingsOf(half) ?? headings.map(() => lastKnown), halvingsLeft - 1);
      }
      return;
    }
    const startsAtCorner =
      stretches.length === countBefore ||
      Math.abs(turnBetween(finalHeading(stretches[stretches.length - 1]), headings[0])) > limit / 4;
    stretches.push({
      isStraight: false,
      points: [...points],
      headings,
      startsAtCorner,
      roomAtStart: 0,
      roomAtEnd: 0,
    });
  };
  const headings = headingsOf(curve);
  if (headings) addPart(curve, headings, MAX_HALVINGS);
}

/** Null for a contour that goes nowhere. */
export function courseOf(contour: Segment[]): Course | null {
  const stretches: Stretch[] = [];
  contour.forEach((segment, i) => {
    if (segment.length > 2) addCurve(stretches, segment);
    else if (i < contour.length - 1 || !coincide(segment[0], segment[1])) addLine(stretches, segment);
  });
  return stretches.length > 0 ? { origin: contour[0][0], stretches } : null;
}
