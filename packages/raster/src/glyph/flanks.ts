// Where contours cross the scan lines of a monochrome glyph. Contours are cut into flanks that only rise or only
// fall, since dropout control asks which crossings belong together.
//
// The rule, which gives FreeType's pixels. A falling segment is measured as its mirror image, which rises. A line's
// first crossing is rounded to the nearest unit, and the distance from there to each other one towards zero. A curve
// is halved until a part ends on the scan line or counts as straight, and the way along that part rounds towards zero.

import { mulDiv } from "./fixed.ts";
import { halve, type Segment } from "./outline.ts";

/** The units of monochrome scan conversion. Pixel centres lie at multiples of `unit`. */
export interface Precision {
  readonly unit: number;
  /** A piece of curve lower than this counts as straight. */
  readonly straight: number;
  /** A span this much wider than a pixel still counts as one pixel wide. */
  readonly slack: number;
}

/** A stretch of contour that only rises or only falls, and where it crosses the scan lines. */
export interface Flank {
  readonly rising: boolean;
  readonly scanType: number;
  /** The lowest scan line that it crosses. */
  bottom: number;
  /** From `bottom` upwards. */
  crossings: number[];
  /** Whether it reaches half a pixel or more past its outermost crossings. */
  overshootsTop: boolean;
  overshootsBottom: boolean;
  /** The flank that continues the contour. */
  next?: Flank;
}

/** The x at which a rising segment crosses each scan line. */
type Crossings = Map<number, number>;

function crossLine([from, to]: Segment, { unit }: Precision, found: Crossings): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const first = Math.ceil(from.y / unit);
  const x = from.x + mulDiv(dx, first * unit - from.y, dy);
  for (let line = first; line * unit <= to.y; line++) {
    found.set(line, x + Math.trunc(((line - first) * unit * dx) / dy));
  }
}

/** Leaves out a crossing at the very start, which belongs to the part before. */
function crossCurve(part: Segment, precision: Precision, found: Crossings): void {
  const [from, to] = [part[0], part[part.length - 1]];
  const line = Math.floor(from.y / precision.unit) + 1;
  const [height, climb] = [to.y - from.y, line * precision.unit - from.y];
  if (climb > height) return;
  if (climb < height && height >= precision.straight) {
    for (const half of halve(part)) crossCurve(half, precision, found);
  } else found.set(line, from.x + Math.trunc(((to.x - from.x) * climb) / height));
}

/** At a joint, the later segment wins. */
function crossRising(segment: Segment, precision: Precision, found: Crossings): void {
  if (segment.length === 2) return crossLine(segment, precision, found);
  const [{ x, y }] = segment;
  if (y % precision.unit === 0) found.set(y / precision.unit, x);
  crossCurve(segment, precision, found);
}

/** Cuts a segment until each piece keeps between the heights of its ends, and drops level pieces. */
function monotonic(segment: Segment): Segment[] {
  const [from, to] = [segment[0].y, segment[segment.length - 1].y];
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (segment.some(({ y }) => y < low || y > high)) return halve(segment).flatMap(monotonic);
  return from === to ? [] : [segment];
}

const rises = (segment: Segment): boolean => segment[segment.length - 1].y > segment[0].y;

function toFlank(segments: Segment[], scanType: number, precision: Precision, lineCount: number): Flank {
  const rising = rises(segments[0]);
  const found: Crossings = new Map();
  for (const segment of segments) {
    crossRising(rising ? segment : segment.map(({ x, y }) => ({ x, y: -y })), precision, found);
  }
  const crossed = Array.from(found, ([line, x]) => ({ line: rising ? line + 0 : 0 - line, x })).filter(
    ({ line }) => line >= 0 && line < lineCount,
  );
  if (!rising) crossed.reverse();

  const final = segments[segments.length - 1];
  const ends = [segments[0][0].y, final[final.length - 1].y];
  const { unit } = precision;
  return {
    rising,
    scanType,
    bottom: crossed[0]?.line ?? 0,
    crossings: crossed.map(({ x }) => x),
    overshootsTop: (Math.max(...ends) & (unit - 1)) >= unit / 2,
    overshootsBottom: (-Math.min(...ends) & (unit - 1)) >= unit / 2,
  };
}

/** The flanks of closed contours, as far as they cross the scan lines from 0 up to `lineCount`. */
export function flanksOf(
  contours: Segment[][],
  scanTypes: readonly number[],
  precision: Precision,
  lineCount: number,
): Flank[] {
  const all: Flank[] = [];
  contours.forEach((contour, index) => {
    const stretches: Segment[][] = [];
    for (const piece of contour.flatMap(monotonic)) {
      const current = stretches.at(-1);
      if (current && rises(current[0]) === rises(piece)) current.push(piece);
      else stretches.push([piece]);
    }
    const flanks = stretches.map((stretch) => toFlank(stretch, scanTypes[index], precision, lineCount));
    const last = flanks.at(-1);
    if (!last) return;

    // A contour that starts on a scan line, in the middle of a slope, crosses it once and not twice.
    const startLine = contour[0][0].y / precision.unit;
    const first = flanks.find(({ crossings }) => crossings.length > 0);
    if (
      Number.isInteger(startLine) &&
      startLine >= 0 &&
      startLine < lineCount &&
      first?.rising === last.rising
    ) {
      if (last.rising) last.crossings.pop();
      else [last.bottom, last.crossings] = [last.bottom + 1, last.crossings.slice(1)];
    }

    for (const flank of flanks) {
      if (flank.crossings.length === 0) continue;
      const previous = all.at(-1);
      if (previous) previous.next ??= flank;
      all.push(flank);
    }
    if (last.crossings.length > 0) last.next = first;
  });
  return all;
}
