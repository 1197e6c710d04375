import { mulDiv } from "@pillow-ts/raster";
import { distanceAlong, type Instruction, type Machine } from "../machine.ts";
import { project } from "../vectors.ts";
import { TOUCHED_X, TOUCHED_Y } from "../zone.ts";

// Instructions that put one point at a position, or at a distance from another.
// One that names a point or a control value that does not exist has no effect on the outline.

/** The flags of MDRP and MIRP. */
const [ROUND, KEEP_MINIMUM, BECOME_RP0] = [4, 8, 16];

function moveDirectAbsolute(m: Machine, rounds: number): void {
  const point = m.popPoint();
  if (!m.zp0.has(point)) return;
  const position = m.position(m.zp0, point);
  m.move(m.zp0, point, rounds ? m.round(position) - position : 0);
  m.rp0 = m.rp1 = point;
}

function moveIndirectAbsolute(m: Machine, rounds: number): void {
  let target = m.controlValues[m.pop()] as number | undefined;
  const point = (m.rp0 = m.rp1 = m.popPoint());
  if (target === undefined || !m.zp0.has(point)) return;
  if (m.zp0 === m.twilight) m.zp0.create(point, project(target, 0, m.freedom), project(0, target, m.freedom));
  const position = m.position(m.zp0, point);
  if (rounds)
    target = m.round(Math.abs(target - position) > m.settings.controlValueCutIn ? position : target);
  m.move(m.zp0, point, target - position);
}

const canMoveRelative = (m: Machine, point: number): boolean => m.zp1.has(point) && m.zp0.has(m.rp0);

function moveToDistance(m: Machine, point: number, distance: number): void {
  m.move(m.zp1, point, distance - m.distance(m.zp1, point, m.zp0, m.rp0));
}

function passReferences(m: Machine, point: number, becomesRp0: number): void {
  m.rp1 = m.rp0;
  m.rp2 = point;
  if (becomesRp0) m.rp0 = point;
}

function createBesideRp0(m: Machine, point: number, dx: number, dy: number): void {
  m.twilight.create(point, m.zp0.original.x[m.rp0] + dx, m.zp0.original.y[m.rp0] + dy);
}

function snapToSingleWidth(
  { settings: { singleWidth, singleWidthCutIn } }: Machine,
  distance: number,
): number {
  if (Math.abs(distance - singleWidth) >= singleWidthCutIn) return distance;
  return distance >= 0 ? singleWidth : -singleWidth;
}

/** Rounds a distance and keeps it from collapsing, as the flags ask. `original` tells on which side it lies. */
function fit(m: Machine, distance: number, original: number, flags: number): number {
  const rounded = flags & ROUND ? m.round(distance) : distance;
  if (!(flags & KEEP_MINIMUM)) return rounded;
  const { minimumDistance } = m.settings;
  return original >= 0 ? Math.max(rounded, minimumDistance) : Math.min(rounded, -minimumDistance);
}

function moveDirectRelative(m: Machine, flags: number): void {
  const point = m.popPoint();
  if (canMoveRelative(m, point)) {
    const original = snapToSingleWidth(m, m.originalDistance(m.zp1, point, m.zp0, m.rp0));
    moveToDistance(m, point, fit(m, original, original, flags));
  }
  passReferences(m, point, flags & BECOME_RP0);
}

function moveIndirectRelative(m: Machine, flags: number): void {
  const [index, point] = [m.pop(), m.popPoint()];
  const value = index === -1 ? 0 : (m.controlValues[index] as number | undefined);
  if (value !== undefined && canMoveRelative(m, point)) {
    let distance = snapToSingleWidth(m, value);
    if (m.zp1 === m.twilight) {
      createBesideRp0(m, point, project(distance, 0, m.freedom), project(0, distance, m.freedom));
    }
    const original = distanceAlong(m.dualProjection, m.zp1.original, point, m.zp0.original, m.rp0);
    if (m.settings.autoFlip && original < 0 !== distance < 0) distance = -distance;
    const isFarOff = Math.abs(distance - original) > m.settings.controlValueCutIn;
    if (flags & ROUND && m.zp0 === m.zp1 && isFarOff) distance = original;
    moveToDistance(m, point, fit(m, distance, original, flags));
  }
  passReferences(m, point, flags & BECOME_RP0);
}

function moveStackRelative(m: Machine, becomesRp0: number): void {
  const [distance, point] = [m.pop(), m.popPoint()];
  if (!canMoveRelative(m, point)) return;
  if (m.zp1 === m.twilight) {
    const { x, y } = m.stepFor(distance);
    createBesideRp0(m, point, x, y);
  }
  moveToDistance(m, point, distance);
  passReferences(m, point, becomesRp0);
}

function setCoordinate(m: Machine): void {
  const { zp2 } = m;
  const [target, point] = [m.pop(), m.popPoint()];
  if (!zp2.has(point)) return;
  m.move(zp2, point, target - m.position(zp2, point));
  if (zp2 === m.twilight) zp2.create(point, zp2.current.x[point], zp2.current.y[point]);
}

function alignToRp0(m: Machine): void {
  m.forLoopedPoints(m.zp1, (point) => m.zp0.has(m.rp0) && moveToDistance(m, point, 0));
}

function alignPoints(m: Machine): void {
  const [second, first] = [m.popPoint(), m.popPoint()];
  if (!m.zp1.has(first) || !m.zp0.has(second)) return;
  const half = Math.trunc(m.distance(m.zp0, second, m.zp1, first) / 2);
  m.move(m.zp1, first, half);
  m.move(m.zp0, second, -half);
}

function moveToIntersection(m: Machine): void {
  const [b1, b0, a1, a0, point] = [m.popPoint(), m.popPoint(), m.popPoint(), m.popPoint(), m.popPoint()];
  if (!(m.zp0.has(b0) && m.zp0.has(b1) && m.zp1.has(a0) && m.zp1.has(a1) && m.zp2.has(point))) return;
  const [a, b] = [m.zp1.current, m.zp0.current];
  const alongA = { x: a.x[a1] - a.x[a0], y: a.y[a1] - a.y[a0] };
  const alongB = { x: b.x[b1] - b.x[b0], y: b.y[b1] - b.y[b0] };
  const crossB = (x: number, y: number): number => mulDiv(y, alongB.x, 64) - mulDiv(x, alongB.y, 64);
  const sine = crossB(alongA.x, alongA.y);
  const cosine = mulDiv(alongA.x, alongB.x, 64) + mulDiv(alongA.y, alongB.y, 64);
  const gap = crossB(b.x[b0] - a.x[a0], b.y[b0] - a.y[a0]);
  // Lines within three degrees of each other count as parallel, and meet in the middle.
  const areParallel = 19 * Math.abs(sine) <= Math.abs(cosine);
  for (const axis of ["x", "y"] as const) {
    m.zp2.current[axis][point] = areParallel
      ? (a[axis][a0] + a[axis][a1] + b[axis][b0] + b[axis][b1]) / 4
      : a[axis][a0] + mulDiv(gap, alongA[axis], sine);
  }
  m.zp2.touched[point] |= TOUCHED_X | TOUCHED_Y;
}

export const placement: Instruction[] = [
  /* MDAP */ [0x2e, moveDirectAbsolute, 2],
  /* MIAP */ [0x3e, moveIndirectAbsolute, 2],
  /* MDRP */ [0xc0, moveDirectRelative, 32],
  /* MIRP */ [0xe0, moveIndirectRelative, 32],
  /* MSIRP */ [0x3a, moveStackRelative, 2],
  /* SCFS */ [0x48, setCoordinate],
  /* ALIGNRP */ [0x3c, alignToRp0],
  /* ALIGNPTS */ [0x27, alignPoints],
  /* ISECT */ [0x0f, moveToIntersection],
];
