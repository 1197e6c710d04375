import type { Instruction, Machine } from "../machine.ts";
import { type Direction, project } from "../vectors.ts";

const ENGINE_VERSION = 40;

function pushDirection(m: Machine, { x, y }: Direction): void {
  m.push(x);
  m.push(y);
}

function coordinate(m: Machine, isOriginal: number): number {
  const { zp2 } = m;
  const point = m.pop();
  if (!zp2.has(point)) return 0;
  if (!isOriginal) return m.position(zp2, point);
  return project(zp2.original.x[point], zp2.original.y[point], m.dualProjection);
}

function measure(m: Machine, isOriginal: number): number {
  const [b, a] = [m.popPoint(), m.popPoint()];
  if (!m.zp0.has(a) || !m.zp1.has(b)) return 0;
  return isOriginal ? m.originalDistance(m.zp0, a, m.zp1, b) : m.distance(m.zp0, a, m.zp1, b);
}

/** Each bit of the selector asks a question, and a higher bit of the result answers it. */
function describeEngine({ environment }: Machine, selector: number): number {
  const [version, variations] = [1, 1 << 3];
  const [clearType, subpixelPositions, symmetricSmoothing, grayClearType] = [
    1 << 6,
    1 << 10,
    1 << 11,
    1 << 12,
  ];
  const smoothing = environment.smooth
    ? clearType | subpixelPositions | symmetricSmoothing | grayClearType
    : 0;
  const present = smoothing | (environment.variation.length > 0 ? variations : 0);
  return (selector & version ? ENGINE_VERSION : 0) | ((selector & present) << 7);
}

export const queries: Instruction[] = [
  /* GPV */ [0x0c, (m) => pushDirection(m, m.projection)],
  /* GFV */ [0x0d, (m) => pushDirection(m, m.freedom)],
  /* GC */ [0x46, (m, flags) => m.push(coordinate(m, flags)), 2],
  /* MD */ [0x49, (m, flags) => m.push(measure(m, flags)), 2],
  /* MPPEM */ [0x4b, (m) => m.push(m.environment.ppem)],
  /* MPS */ [0x4c, (m) => m.push(m.environment.ppem * 64)],
  /* GETINFO */ [0x88, (m) => m.push(describeEngine(m, m.pop()))],
  /* GETVARIATION */ [0x91, (m) => m.environment.variation.forEach((position) => m.push(position))],
];
