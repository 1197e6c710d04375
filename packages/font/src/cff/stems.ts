// Fits the horizontal stems of a glyph to the pixel grid. Technical Note 5177 says what stems and their masks mean,
// and leaves the fitting open. These rules give Pillow's results:
//
// - Only y changes, and a stem keeps its scaled thickness.
// - A stem with an edge in a zone goes where the zone says. Those stems make a first, rough ruler for the glyph.
// - Any other stem is centred by that ruler, and then takes the shorter way to having one edge on the grid, as long
//   as half a pixel stays clear between it and its neighbours.
// - A stem stays where it was first put, under every later mask. One that would overlap another is left out.
// - Points between edges are interpolated.
//
// Lengths are 16.16.

import { modulo } from "@pillow-ts/core";
import { mulFixed } from "@pillow-ts/raster";
import { type Ruler, rulerThrough, slopesBetween } from "../ruler.ts";
import type { Drawing } from "./charstring.ts";
import { ONE, toFixed, type Zones } from "./zones.ts";

/** A "stem" of one of these thicknesses marks a single edge. */
const [TOP_EDGE, BOTTOM_EDGE] = [-20, -21];
const MIN_GAP = ONE / 2;
const MAX_STEMS = 96;
const MAX_MASKS = 1024;

interface Stem {
  /** Its edges in the glyph's units. They are equal for a single edge. */
  readonly low: number;
  readonly high: number;
  /** Its edges in pixels. */
  bottom: number;
  top: number;
  isSettled: boolean;
}

function shift(stem: Stem, by: number): void {
  stem.bottom += by;
  stem.top += by;
}

/** Adds a stem to some that ascend, unless it would touch one in the design, or cross one in pixels. */
function insert(stems: Stem[], stem: Stem): void {
  const index = stems.findLastIndex(({ high }) => high < stem.low) + 1;
  const [below, above] = [stems[index - 1], stems[index]] as (Stem | undefined)[];
  if (above && (above.low <= stem.high || above.bottom < stem.top)) return;
  if (!below || below.top <= stem.bottom) stems.splice(index, 0, stem);
}

const hasRoomAbove = (stems: readonly Stem[], i: number, rise: number): boolean =>
  i + 1 === stems.length || stems[i + 1].bottom - stems[i].top - rise >= MIN_GAP;

/** Returns the stems that would rather have risen, from the top down. */
function snapToGrid(stems: readonly Stem[]): [index: number, rise: number][] {
  const hemmedIn: [number, number][] = [];
  stems.forEach((stem, i) => {
    if (stem.isSettled) return;
    const rise = Math.min(modulo(-stem.bottom, ONE), modulo(-stem.top, ONE));
    const fall = Math.min(modulo(stem.bottom, ONE), modulo(stem.top, ONE));
    const mayRise = hasRoomAbove(stems, i, rise);
    const mayFall = i === 0 || stem.bottom - fall - stems[i - 1].top >= MIN_GAP;
    const move = mayFall && (!mayRise || fall < rise) ? -fall : mayRise ? rise : 0;
    if (!mayRise && (!mayFall || rise < fall)) hemmedIn.unshift([i, rise - move]);
    shift(stem, move);
    stem.isSettled = true;
  });
  return hemmedIn;
}

/** `flatMap` is too slow here. */
function edgesOf(stems: readonly Stem[], lower: "low" | "bottom", upper: "high" | "top"): number[] {
  const edges: number[] = [];
  for (const stem of stems) edges.push(stem[lower], stem[upper]);
  return edges;
}

/** Settles some stems that ascend, and gives the ruler that passes through their edges. */
function settle(stems: readonly Stem[], scale: number): Ruler {
  const hemmedIn = snapToGrid(stems);
  const from = edgesOf(stems, "low", "high");
  const edges = (): number[] => edgesOf(stems, "bottom", "top");
  const slopes = slopesBetween(from, edges(), scale);
  // The stem above may since have made room. In Pillow, this late move leaves the slopes as they were.
  for (const [i, rise] of hemmedIn) if (hasRoomAbove(stems, i, rise)) shift(stems[i], rise);
  return rulerThrough(from, edges(), slopes, scale);
}

function alignedStem([from, to]: readonly number[], zones: Zones, scale: number): Stem {
  const thickness = to - from;
  const low = toFixed(thickness === TOP_EDGE ? from : Math.min(from, to));
  const high = toFixed(thickness === BOTTOM_EDGE ? to : Math.max(from, to));
  const pull = zones.pull(thickness === TOP_EDGE ? null : low, thickness === BOTTOM_EDGE ? null : high);
  const [bottom, top] = [low, high].map((edge) => mulFixed(edge, scale) + (pull ?? 0));
  return { low, high, bottom, top, isSettled: pull !== null };
}

/** The height of each point in pixels. Null if the glyph has too many hints. `scale` is pixels for each unit. */
export function hintedHeights(drawing: Drawing, zones: Zones, scale: number): number[] | null {
  const { outline, masks, counters } = drawing;
  if (drawing.stems.length > MAX_STEMS || masks.size + counters.length > MAX_MASKS) return null;
  const stems = drawing.stems.map((stem) => alignedStem(stem, zones, scale));
  const pin = ([y, to]: readonly number[]): Stem => ({
    low: y,
    high: y,
    bottom: to,
    top: to,
    isSettled: true,
  });
  const settledAmong = (some: readonly Stem[]): Stem[] => {
    const placed = zones.emBox.map(pin);
    for (const stem of some) if (stem.isSettled) insert(placed, stem);
    return placed;
  };

  const anchors = settledAmong(stems);
  // The baseline holds still if no zone does that for it.
  if (!(anchors[0]?.low <= 0 && anchors[anchors.length - 1].high >= 0)) insert(anchors, pin([0, 0]));
  const rough = settle(anchors, scale);

  const rulerFor = (mask?: Uint8Array): Ruler => {
    const active = stems.filter((_, i) => !mask || mask[i >> 3] & (128 >> (i & 7)));
    const placed = settledAmong(active);
    for (const stem of active) {
      if (stem.isSettled) continue;
      const half = Math.trunc((stem.high - stem.low) / 2);
      const [middle, reach] = [rough(stem.low + half), mulFixed(half, scale)];
      [stem.bottom, stem.top] = [middle - reach, middle + reach];
      insert(placed, stem);
    }
    return settle(placed, scale);
  };

  counters.forEach((mask) => rulerFor(mask));
  let ruler: Ruler;
  return outline.y.map((y, i) => {
    if (i === 0 || masks.has(i)) ruler = rulerFor(masks.get(i));
    return ruler(toFixed(y));
  });
}
