// The second half of stroking: the closed curve that runs at a distance beside a course (see course.ts). Each stretch
// gives its own points and then those of the corner after it, so no point is ever taken back.
//
// The rule, which gives FreeType's points for round joins:
// - The end of a stretch moves square to its heading. A control moves to where the borders of its two legs meet.
// - The outside of a corner is a circular arc, in equal cubics of at most 90° with handles of 4/3 · tan(angle / 4).
// - On the inside, two straights stop where their borders meet, if both have room and the turn is at most 179.5°.
//   Otherwise the border steps across to the next stretch, and non-zero filling hides the loop that this makes.
// - A straight or a step that would not leave the last point is left out.

import { fromPolar, halfTurnBetween, QUARTER_TURN, tangent, turnBetween, unitVector } from "./angles.ts";
import { coincide, type Course, finalHeading, type Stretch } from "./course.ts";
import { divFixed, mulDiv, mulFixed } from "./fixed.ts";
import { CUBIC_CONTROL, type GlyphPoint, ON_CURVE, QUADRATIC_CONTROL } from "./outline.ts";

export interface BorderPoint extends GlyphPoint {
  readonly kind: number;
}

/** Where a border runs: how far from its course, and on the left (1) or on the right (−1). */
export interface Offset {
  readonly radius: number;
  readonly side: 1 | -1;
}

/** A change of heading at a point. */
interface Corner {
  readonly at: GlyphPoint;
  readonly from: number;
  readonly to: number;
}

const MAX_MITRED_HALF_TURN = 89.75 * 0x10000;

function beside(
  { x, y }: GlyphPoint,
  heading: number,
  { radius, side }: Offset,
  kind = ON_CURVE,
): BorderPoint {
  const shift = fromPolar(radius, heading + side * QUARTER_TURN);
  return { x: x + shift.x, y: y + shift.y, kind };
}

/** Unlike `beside`, this rounds alike on both sides: the right one mirrors the left. */
function besideStraight(points: GlyphPoint[], heading: number, { radius, side }: Offset): BorderPoint[] {
  const shift = fromPolar(radius, heading + QUARTER_TURN);
  return points.map(({ x, y }) => ({ x: x + side * shift.x, y: y + side * shift.y, kind: ON_CURVE }));
}

/** Where the borders before and after a corner meet. */
function mitre({ at, from, to }: Corner, { radius, side }: Offset, kind: number): BorderPoint {
  const half = halfTurnBetween(from, to);
  return beside(at, from + half, { radius: divFixed(radius, unitVector(half).x), side }, kind);
}

function hasRoomForMitre({ from, to }: Corner, radius: number, room: number): boolean {
  const half = halfTurnBetween(from, to);
  if (room === 0 || Math.abs(half) > MAX_MITRED_HALF_TURN) return false;
  const { x: cosine, y: sine } = unitVector(half);
  const cutOff = Math.abs(mulDiv(radius, sine, cosine));
  return cutOff > 0 && cutOff <= room;
}

/** The points of a bend after its first. */
function besideBend({ points, headings }: Stretch, offset: Offset): BorderPoint[] {
  const kind = points.length === 4 ? CUBIC_CONTROL : QUADRATIC_CONTROL;
  return headings.map((from, leg) => {
    const at = points[leg + 1];
    return leg + 1 < headings.length
      ? mitre({ at, from, to: headings[leg + 1] }, offset, kind)
      : beside(at, from, offset);
  });
}

/** The points of an arc after its first. */
function arcAround({ at, from, to }: Corner, offset: Offset): BorderPoint[] {
  const turn = turnBetween(from, to);
  const cubics = Math.abs(turn) > QUARTER_TURN ? 2 : 1;
  const handleLength = Math.trunc((4 * tangent(Math.trunc(turn / (4 * cubics)))) / 3);
  const handle = ({ x, y }: GlyphPoint, length: number): BorderPoint => ({
    x: x - mulFixed(y - at.y, length),
    y: y + mulFixed(x - at.x, length),
    kind: CUBIC_CONTROL,
  });
  const cubic = (start: GlyphPoint, end: BorderPoint): BorderPoint[] => [
    handle(start, handleLength),
    handle(end, -handleLength),
    end,
  ];
  const [start, end] = [beside(at, from, offset), beside(at, from + turn, offset)];
  if (cubics === 1) return cubic(start, end);
  const middle = beside(at, from + halfTurnBetween(from, to), offset);
  return [...cubic(start, middle), ...cubic(middle, end)];
}

/** It runs the same way as the course. */
export function borderOf({ origin, stretches }: Course, offset: Offset): BorderPoint[] {
  // This first point only stands in for the true one, which the last corner gives.
  const border = besideStraight([stretches[0].points[0]], stretches[0].headings[0], offset);
  const isNew = (point: GlyphPoint): boolean => !coincide(border[border.length - 1], point);

  stretches.forEach((stretch, i) => {
    const next = stretches[(i + 1) % stretches.length];
    const at = next === stretches[0] ? origin : next.points[0];
    const corner = { at, from: finalHeading(stretch), to: next.headings[0] };
    const inwards = next.startsAtCorner ? offset.side * turnBetween(corner.from, corner.to) : 0;

    if (stretch.isStraight) {
      const ends = besideStraight(stretch.points.slice(1), corner.from, offset);
      if (ends.some(isNew)) {
        const room = Math.min(stretch.roomAtEnd, next.roomAtStart);
        const isMitred = inwards > 0 && hasRoomForMitre(corner, offset.radius, room);
        border.push(isMitred ? mitre(corner, offset, ON_CURVE) : ends[ends.length - 1]);
        if (isMitred) return;
      }
    } else border.push(...besideBend(stretch, offset));

    if (inwards < 0) border.push(...arcAround(corner, offset));
    else if (inwards > 0) border.push(...[beside(at, corner.to, offset)].filter(isNew));
  });
  return [border[border.length - 1], ...border.slice(1, -1)];
}
