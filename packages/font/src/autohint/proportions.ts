// What the letters of an alphabet have in common in one font: the thickness of their stems, and the zones in which
// they end. Lengths are font units.

import { type GlyphOutline, ON_CURVE } from "@pillow-ts/raster";
import type { Alphabet } from "./alphabets.ts";
import { type Axis, legsOf } from "./legs.ts";
import { pairSegments, segmentsOf } from "./segments.ts";

/** As shares of the em: stems that differ by less are of one kind, and the stem of a font that shows none. */
const SAME_STEM = 1 / 100;
const DEFAULT_STEM = 50 / 2048;

interface Zone {
  /** 1 for tops and −1 for bottoms. */
  readonly side: number;
  /** Where flat letters end, and where round ones do. */
  readonly flat: number;
  readonly round: number;
}

export interface Proportions {
  readonly unitsPerEm: number;
  /** The usual thicknesses, thinnest first. */
  readonly stems: Readonly<Record<Axis, readonly number[]>>;
  readonly zones: readonly Zone[];
  /** Of round small letters. */
  readonly xHeight: number | null;
}

const median = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];

function stemsOf(ring: GlyphOutline | undefined, axis: Axis, unitsPerEm: number): number[] {
  const segments = ring ? segmentsOf(ring, legsOf(ring, unitsPerEm), axis, unitsPerEm) : [];
  pairSegments(segments, unitsPerEm);
  const kinds: number[][] = [];
  const thicknesses = segments.flatMap(({ at, side, partner }) =>
    partner && side < 0 ? partner.at - at : [],
  );
  for (const thickness of thicknesses.sort((a, b) => a - b)) {
    const kind = kinds.find(([thinnest]) => thickness - thinnest <= SAME_STEM * unitsPerEm);
    if (kind) kind.push(thickness);
    else kinds.push([thickness]);
  }
  if (kinds.length === 0) return [Math.floor(DEFAULT_STEM * unitsPerEm)];
  return kinds.map((kind) => Math.floor(kind.reduce((a, b) => a + b) / kind.length));
}

/** The height of a letter's top or bottom, and whether it is round there. */
function endOf(letter: GlyphOutline, side: number, unitsPerEm: number): { y: number; isRound: boolean } {
  const { y, kinds } = letter;
  const point = y.reduce((best, height, i) => (side * height > side * y[best] ? i : best), 0);
  const segments = segmentsOf(letter, legsOf(letter, unitsPerEm), "y", unitsPerEm);
  const segment = segments.find(({ points }) => points.includes(point));
  return { y: y[point], isRound: segment?.isRound ?? kinds[point] !== ON_CURVE };
}

function zoneOf(letters: readonly GlyphOutline[], side: number, unitsPerEm: number): Zone | null {
  const ends = letters.map((letter) => endOf(letter, side, unitsPerEm));
  const [ofFlat, ofRound] = [false, true].map((wanted) =>
    median(ends.filter(({ isRound }) => isRound === wanted).map(({ y }) => y)),
  );
  const [flat, round] = [ofFlat ?? ofRound, ofRound ?? ofFlat];
  if (flat === undefined || round === undefined) return null;
  if (side * round >= side * flat) return { side, flat, round };
  const middle = Math.trunc((flat + round) / 2);
  return { side, flat: middle, round: middle };
}

/** A zone's overshoot stops at that of any zone beyond it. */
function clipped({ side, flat, round }: Zone, zones: readonly Zone[]): Zone {
  const beyond = zones.filter((other) => other.side === side && side * other.flat > side * flat);
  return { side, flat, round: side * Math.min(side * round, ...beyond.map((other) => side * other.round)) };
}

/** Null if the font has none of the alphabet's letters. */
export function measure(
  { rings, tops, bottoms }: Alphabet,
  outlineOf: (letter: string) => GlyphOutline | null,
  unitsPerEm: number,
): Proportions | null {
  const outlinesOf = (letters: string): GlyphOutline[] =>
    Array.from(letters).flatMap((letter) => outlineOf(letter) ?? []);
  const found = [
    ...tops.map((letters) => zoneOf(outlinesOf(letters), 1, unitsPerEm)),
    ...bottoms.map((letters) => zoneOf(outlinesOf(letters), -1, unitsPerEm)),
  ];
  const zones = found.filter((zone) => zone !== null);
  if (zones.length === 0) return null;
  const ring = outlinesOf(rings).at(0);
  const stems = { x: stemsOf(ring, "x", unitsPerEm), y: stemsOf(ring, "y", unitsPerEm) };
  return {
    unitsPerEm,
    stems,
    zones: zones.map((zone) => clipped(zone, zones)),
    xHeight: found[0]?.round ?? null,
  };
}
