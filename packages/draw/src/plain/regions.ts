// Arcs, chords and slices are a whole ring, clipped to a union of convex pieces. These are the pieces, for an ellipse
// with semi-axes `a` and `b` in half pixels. The order of the operations decides on which side of a boundary a pixel
// falls, and gives Pillow's pixels.

import { isFullTurn, normalizeTurn, type Turn } from "../angles.ts";

/** The points where `a·x + b·y + c` is not negative, in half pixels from the centre of an ellipse. */
type HalfPlane = readonly [a: number, b: number, c: number];

/** A union of pieces, each of which is where all of its half-planes meet. */
export type Region = readonly (readonly HalfPlane[])[];

const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);
const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
const isReflex = ([start, end]: Turn): boolean => Math.fround(end - start) >= 180;

/** What lies after one boundary and before the other, and within every limit. */
function between(turn: Turn, after: HalfPlane, before: HalfPlane, ...limits: HalfPlane[]): Region {
  return isReflex(turn)
    ? [
        [after, ...limits],
        [before, ...limits],
      ]
    : [[after, before, ...limits]];
}

/** An arc, whose ends are square to the curve. */
export function arcRegion(a: number, b: number, turn: Turn): Region {
  if (a >= b) return wideArcRegion(a, b, normalizeTurn(...turn));
  const transposed = wideArcRegion(b, a, normalizeTurn(90 - turn[1], 90 - turn[0]));
  return transposed.map((piece) => piece.map(([x, y, c]) => [y, x, c]));
}

function wideArcRegion(a: number, b: number, turn: Turn): Region {
  const [start, end] = turn;
  if (isFullTurn(turn)) return [[]];
  const normal = (angle: number, sense: number): HalfPlane => [
    -sense * a * sine(angle),
    sense * b * cosine(angle),
    (sense * (a * a - b * b) * sine(2 * angle)) / 2,
  ];
  const [after, before] = [normal(start, 1), normal(end, -1)];
  if (start % 180 === 0 || end % 180 === 0) return between(turn, after, before);

  // A normal meets the curve again across the long axis, so it may only cut the half that it starts in.
  const isLower = (angle: number): boolean => Math.floor(Math.fround(angle / 180)) % 2 === 0;
  const half = (lower: boolean): HalfPlane => [0, lower ? 1 : -1, 0];
  if (isLower(start) !== isLower(end)) {
    return [
      [after, half(isLower(start))],
      [before, half(isLower(end))],
    ];
  }
  const side = half(end < 180 || end > 540);
  return isReflex(turn) ? [[after], [before], [side]] : [[after, before, side]];
}

function chordPlane(a: number, b: number, [start, end]: Turn): HalfPlane {
  const [x, y] = [a * cosine(start), b * sine(start)];
  const [across, down] = [b * sine(end) - y, x - a * cosine(end)];
  return [across, down, -(across * x + down * y)];
}

export function chordRegion(a: number, b: number, turn: Turn): Region {
  return [[chordPlane(a, b, turn)]];
}

/** The straight side of a chord, `width` pixels deep. */
export function chordSideRegion(a: number, b: number, turn: Turn, width: number): Region {
  const plane = chordPlane(a, b, turn);
  const [x, y, c] = plane;
  return [[plane, [-x, -y, 2 * width * Math.sqrt(x * x + y * y) - c]]];
}

export function sliceRegion(a: number, b: number, turn: Turn): Region {
  const [startX, startY] = [a * cosine(turn[0]), b * sine(turn[0])];
  const [endX, endY] = [a * cosine(turn[1]), b * sine(turn[1])];
  // Rounding would let the sides of a narrow slice meet behind the centre.
  const ahead: HalfPlane[] =
    Math.fround(turn[1] - turn[0]) < 90 ? [[(startX + endX) / 2, (startY + endY) / 2, 0]] : [];
  return between(turn, [-startY, startX, 0], [endY, -endX, 0], ...ahead);
}

/** A radius, `width` pixels wide. */
export function spokeRegion(a: number, b: number, angle: number, width: number): Region {
  const [x, y] = [a * cosine(angle), b * sine(angle)];
  const reach = width * Math.sqrt(y * y + x * x);
  return [
    [
      [-y, x, reach],
      [y, -x, reach],
      [x, y, 0],
    ],
  ];
}
