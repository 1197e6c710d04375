import { divFixed, mulDiv, mulFixed } from "@pillow-ts/raster";
import { fillBetweenAnchors } from "../../contour-gaps.ts";
import { distanceAlong, type Instruction, type Machine } from "../machine.ts";
import { TOUCHED_X, TOUCHED_Y, type Zone } from "../zone.ts";

/** Keeps points in the same proportion between rp1 and rp2 as they had before hinting. */
function interpolatePoints(m: Machine): void {
  const { zp0, zp1, zp2, rp1, rp2 } = m;
  const before = [zp0, zp1, zp2].includes(m.twilight) ? "original" : "unscaled";
  const wasBeyondRp1 = (zone: Zone, point: number): number =>
    distanceAlong(m.dualProjection, zone[before], point, zp0[before], rp1);
  const hasRange = zp0.has(rp1) && zp1.has(rp2);
  const oldRange = hasRange ? wasBeyondRp1(zp1, rp2) : 0;
  const newRange = hasRange ? m.distance(zp1, rp2, zp0, rp1) : 0;
  m.forLoopedPoints(zp2, (point) => {
    if (!zp0.has(rp1)) return;
    const old = wasBeyondRp1(zp2, point);
    // With no range, rasterisers keep the old distance without even scaling it.
    const target = oldRange === 0 ? old : mulDiv(old, newRange, oldRange);
    m.move(zp2, point, target - m.distance(zp2, point, zp0, rp1));
  });
}

/** Where a point belongs, given the touched points before and after it on its contour. */
function placeBetween(zone: Zone, axis: "x" | "y", a: number, b: number): (point: number) => number {
  const [current, original, unscaled] = [zone.current[axis], zone.original[axis], zone.unscaled[axis]];
  if (a === b) return (point) => current[point] + current[a] - original[a];
  const [low, high] = unscaled[a] > unscaled[b] ? [b, a] : [a, b];
  const range = unscaled[high] - unscaled[low];
  const stretch = range === 0 ? 0 : divFixed(current[high] - current[low], range);
  return (point) => {
    if (original[point] <= original[low]) return original[point] + current[low] - original[low];
    if (original[point] >= original[high]) return original[point] + current[high] - original[high];
    return current[low] + mulFixed(unscaled[point] - unscaled[low], stretch);
  };
}

/** Makes the points that no instruction has touched follow those that were. */
function interpolateUntouched(m: Machine, alongX: number): void {
  if (m.isFrozen) return;
  const { glyph } = m;
  const [axis, flag] = alongX ? (["x", TOUCHED_X] as const) : (["y", TOUCHED_Y] as const);
  if (m.verticalOnly) m.interpolatedAxes |= flag;
  m.spend(glyph.size);
  fillBetweenAnchors(
    glyph.current[axis],
    glyph.contourEnds,
    (point) => (glyph.touched[point] & flag) !== 0,
    (from, to) => placeBetween(glyph, axis, from, to),
  );
}

export const interpolation: Instruction[] = [
  /* IP */ [0x39, interpolatePoints],
  /* IUP */ [0x30, interpolateUntouched, 2],
];
