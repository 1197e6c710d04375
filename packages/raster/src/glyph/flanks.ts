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

/** Adds the crossings of a rising segment, by scan line. At a joint the later segment wins. */
function crossRising(segment: Segment, { unit, straight }: Precision, found: Map<number, number>): void {
  const [from, to] = [segment[0], segment[segment.length - 1]];
  const [first, last] = [Math.ceil(from.y / unit), Math.floor(to.y / unit)];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (segment.length === 2) {
    const x = from.x + mulDiv(dx, first * unit - from.y, dy);
    for (let line = first; line <= last; line++) {
      found.set(line, x + Math.trunc(((line - first) * unit * dx) / dy));
    }
    return;
  }

  let line = first;
  if (from.y === line * unit) found.set(line++, from.x);
  const pending = [segment];
  for (let piece; line <= last && (piece = pending.pop());) {
    const [start, end, y] = [piece[0], piece[piece.length - 1], line * unit];
    if (end.y === y) found.set(line++, end.x);
    else if (end.y < y) continue;
    else if (end.y - start.y >= straight) pending.push(...halve(piece).reverse());
    else found.set(line++, start.x + Math.trunc(((end.x - start.x) * (y - start.y)) / (end.y - start.y)));
  }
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
  const found = new Map<number, number>();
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
