import { ON_CURVE, QUADRATIC_CONTROL } from "@pillow-ts/raster";
import { distanceAlong, type Instruction, type Machine } from "../machine.ts";
import { project } from "../vectors.ts";
import type { Zone } from "../zone.ts";

// Instructions that move or change many points alike.

/** The reference point that the flag selects, and the step that repeats its move. */
function leaderOf(
  m: Machine,
  usesRp1: number,
): { zone: Zone; point: number; step: { x: number; y: number } } | null {
  const [zone, point] = usesRp1 ? [m.zp0, m.rp1] : [m.zp1, m.rp2];
  if (!zone.has(point)) return null;
  return {
    zone,
    point,
    step: m.stepFor(distanceAlong(m.projection, zone.current, point, zone.original, point)),
  };
}

function shiftPoints(m: Machine, flags: number): void {
  const leader = leaderOf(m, flags);
  if (leader) m.forLoopedPoints(m.zp2, (point) => m.shift(m.zp2, point, leader.step));
}

function shiftRange(m: Machine, flags: number, first: number, last: number, touch: boolean): void {
  const leader = leaderOf(m, flags);
  if (!leader) return;
  m.spend(last - first + 1);
  for (let point = first; point <= last; point++) {
    if (leader.zone !== m.zp2 || leader.point !== point) m.shift(m.zp2, point, leader.step, touch);
  }
}

/** The twilight zone counts as one contour. */
const contourEnds = (m: Machine): readonly number[] =>
  m.zp2 === m.twilight ? [m.zp2.size - 1] : m.zp2.contourEnds;

function shiftContour(m: Machine, flags: number): void {
  const [contour, ends] = [m.pop(), contourEnds(m)];
  if (contour >= 0 && contour < ends.length)
    shiftRange(m, flags, (ends[contour - 1] ?? -1) + 1, ends[contour], true);
}

function shiftZone(m: Machine, flags: number): void {
  if (m.pop() >>> 0 < 2) shiftRange(m, flags, 0, contourEnds(m).at(-1) ?? -1, false);
}

function shiftByPixels(m: Machine): void {
  const amount = m.pop();
  const step = { x: project(amount, 0, m.freedom), y: project(0, amount, m.freedom) };
  const inTwilight = [m.zp0, m.zp1, m.zp2].includes(m.twilight);
  m.forLoopedPoints(m.zp2, (point) => {
    if (inTwilight || m.mayNudge(m.zp2, point)) m.shift(m.zp2, point, step);
  });
}

function flipPoints(m: Machine): void {
  m.forLoopedPoints(m.glyph, (point) => {
    if (!m.isFrozen) m.glyph.kinds[point] ^= ON_CURVE;
  });
}

function flipRange(m: Machine, kind: number): void {
  const [last, first] = [m.popPoint(), m.popPoint()];
  if (m.isFrozen || !m.glyph.has(first) || !m.glyph.has(last)) return;
  m.spend(Math.abs(last - first));
  m.glyph.kinds.fill(kind, first, last + 1);
}

export const shifts: Instruction[] = [
  /* SHP */ [0x32, shiftPoints, 2],
  /* SHC */ [0x34, shiftContour, 2],
  /* SHZ */ [0x36, shiftZone, 2],
  /* SHPIX */ [0x38, shiftByPixels],
  /* UTP */ [0x29, (m) => (m.zp0.touched[m.popPoint()] &= ~m.freeAxes)],
  /* FLIPPT */ [0x80, flipPoints],
  /* FLIPRGON */ [0x81, (m) => flipRange(m, ON_CURVE)],
  /* FLIPRGOFF */ [0x82, (m) => flipRange(m, QUADRATIC_CONTROL)],
];
