import { divFixed, type GlyphOutline, mulDiv, mulFixed } from "@pillow-ts/raster";
import { fillBetweenAnchors } from "../contour-gaps.ts";
import { Reader } from "./reader.ts";
import type { Tables } from "./tables.ts";

// How the points ("gvar") and the control values ("cvar") of a variable font move. Results are 16.16 font units.

const ONE = 0x10000;
const SHARES_POINTS = 0x8000;
const [HAS_PEAK, HAS_REGION, HAS_POINTS, INDEX_MASK] = [0x8000, 0x4000, 0x2000, 0xfff];

/** One master's changes, and how much of them applies. */
interface Tuple {
  readonly weight: number;
  /** Null for all. */
  readonly points: number[] | null;
  readonly deltas: Reader;
}

function readPoints(data: Reader): number[] | null {
  const first = data.u8();
  const count = first & 128 ? ((first & 127) << 8) | data.u8() : first;
  const points: number[] = [];
  for (let point = 0; points.length < count;) {
    const run = data.u8();
    for (let left = run & 127; left >= 0 && points.length < count; left--) {
      points.push((point += run & 128 ? data.u16() : data.u8()));
    }
  }
  return count > 0 ? points : null;
}

function readDeltas({ deltas: data, weight }: Tuple, count: number): number[] {
  const deltas: number[] = [];
  while (deltas.length < count) {
    const run = data.u8();
    for (let left = run & 63; left >= 0 && deltas.length < count; left--) {
      deltas.push(run & 128 ? 0 : weight * (run & 64 ? data.i16() : data.i8()));
    }
  }
  return deltas;
}

export function weightAt(
  position: readonly number[],
  peak: number[],
  starts?: number[],
  ends?: number[],
): number {
  return position.reduce((weight, value, i) => {
    if (peak[i] === 0 || value === peak[i]) return weight;
    const [start, end] = [starts?.[i] ?? Math.min(0, peak[i]), ends?.[i] ?? Math.max(0, peak[i])];
    if (value <= start || value >= end) return 0;
    const foot = value < peak[i] ? start : end;
    return mulDiv(weight, value - foot, peak[i] - foot);
  }, ONE);
}

function readTuples(
  header: Reader,
  position: readonly number[],
  sharedPeak: (index: number) => Reader,
): Tuple[] {
  const count = header.u16();
  const data = new Reader(header.bytes, header.u16());
  const sharedPoints = count & SHARES_POINTS ? readPoints(data) : null;
  const readCorner = (from: Reader): number[] => position.map(() => from.fraction());
  const tuples = header.list(count & INDEX_MASK, () => {
    const [deltas, flags] = [new Reader(data.take(header.u16())), header.u16()];
    const peak = readCorner(flags & HAS_PEAK ? header : sharedPeak(flags & INDEX_MASK));
    const region = flags & HAS_REGION ? [readCorner(header), readCorner(header)] : [];
    const points = flags & HAS_POINTS ? readPoints(deltas) : sharedPoints;
    return { weight: weightAt(position, peak, region[0], region[1]), points, deltas };
  });
  return tuples.filter(({ weight }) => weight !== 0);
}

/** Points that a master does not mention follow the mentioned ones on either side of them. */
function infer(
  points: number[],
  given: number[],
  values: number[],
  contourEnds: readonly number[],
): number[] {
  const deltas = values.map(() => 0);
  const isGiven = new Set(points);
  points.forEach((point, i) => point < deltas.length && (deltas[point] = given[i]));
  const placer = (from: number, to: number): ((point: number) => number) => {
    const [low, high] = values[from] > values[to] ? [to, from] : [from, to];
    const range = (values[high] - values[low]) * ONE;
    if (range === 0 && deltas[low] !== deltas[high]) return () => 0;
    const stretch = divFixed(range + deltas[high] - deltas[low], range);
    return (point) => {
      const past = (values[point] - values[low]) * ONE;
      if (past <= 0 || past >= range) return deltas[past <= 0 ? low : high];
      return deltas[low] + mulFixed(past, stretch) - past;
    };
  };
  fillBetweenAnchors(deltas, contourEnds, (point) => isGiven.has(point), placer);
  return deltas;
}

export function pointDeltas(
  tables: Tables,
  position: readonly number[],
  id: number,
  outline: Pick<GlyphOutline, "x" | "y" | "contourEnds">,
): { x: number[]; y: number[] } {
  const sums = { x: outline.x.map(() => 0), y: outline.y.map(() => 0) };
  const table = tables.read("gvar", 8);
  const [peaks, glyphCount, isLong, base] = [table.u32(), table.u16(), table.u16() & 1, table.u32()];
  if (id >= glyphCount) return sums;
  const [start, end] = [id, id + 1].map(
    (i) => base + (isLong ? table.seek(20 + 4 * i).u32() : 2 * table.seek(20 + 2 * i).u16()),
  );
  if (start >= end) return sums;

  const header = new Reader(table.bytes.subarray(start, end));
  for (const tuple of readTuples(header, position, (index) =>
    table.seek(peaks + 2 * index * position.length),
  )) {
    for (const axis of ["x", "y"] as const) {
      const given = readDeltas(tuple, (tuple.points ?? outline.x).length);
      const deltas = tuple.points ? infer(tuple.points, given, outline[axis], outline.contourEnds) : given;
      deltas.forEach((delta, point) => (sums[axis][point] += delta));
    }
  }
  return sums;
}

export function controlValueDeltas(tables: Tables, position: readonly number[], count: number): number[] {
  const sums = new Array<number>(count).fill(0);
  if (!tables.has("cvar")) return sums;
  for (const tuple of readTuples(tables.read("cvar", 4), position, () => new Reader(new Uint8Array(0)))) {
    readDeltas(tuple, tuple.points?.length ?? count).forEach((delta, i) => {
      const index = tuple.points?.[i] ?? i;
      if (index < count) sums[index] += delta;
    });
  }
  return sums;
}
