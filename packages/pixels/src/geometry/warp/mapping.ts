import type { Box, Point, Size } from "@pillow-ts/platform";

/** The kernel uses the same codes. `fixedAffine` has coefficients that are exact in 16.16 fixed point. */
export const MappingKind = { fixedAffine: 0, affine: 1, perspective: 2, quad: 3 } as const;
export type MappingKind = (typeof MappingKind)[keyof typeof MappingKind];

/** A function from positions in the target to positions in the source. */
export interface Mapping {
  readonly kind: MappingKind;
  readonly coefficients: readonly number[];
}

export function applyAffine([a, b, c, d, e, f]: readonly number[], x: number, y: number): Point {
  return [a * x + b * y + c, d * x + e * y + f];
}

/** Maps a target of `size` onto the quadrilateral with corners at upper left, lower left, and so on round. */
export function quadMapping(corners: readonly number[], [width, height]: Size): Mapping {
  const [perColumn, perRow] = [1 / width, 1 / height];
  const coefficients = [];
  for (let axis = 0; axis < 2; axis++) {
    const [upperLeft, lowerLeft, lowerRight, upperRight] = [0, 2, 4, 6].map((i) => corners[i + axis]);
    const twist = (lowerRight - lowerLeft - upperRight + upperLeft) * perColumn * perRow;
    coefficients.push(
      upperLeft,
      (upperRight - upperLeft) * perColumn,
      (lowerLeft - upperLeft) * perRow,
      twist,
    );
  }
  return { kind: MappingKind.quad, coefficients };
}

/** A box around the source positions of a tile's pixel centres. Across a horizon it is unbounded. */
export function footprint({ kind, coefficients: c }: Mapping, [left, top, right, bottom]: Box): Box {
  let [minU, minV, maxU, maxV] = [Infinity, Infinity, -Infinity, -Infinity];
  let signs = 0;
  // Every kind keeps rows and columns straight, so the extremes lie at the corners.
  for (let corner = 0; corner < 4; corner++) {
    const x = corner & 1 ? right - 0.5 : left + 0.5;
    const y = corner & 2 ? bottom - 0.5 : top + 0.5;
    const w = kind === MappingKind.perspective ? c[6] * x + c[7] * y + 1 : 1;
    const isQuad = kind === MappingKind.quad;
    const u = isQuad ? c[0] + c[1] * x + c[2] * y + c[3] * x * y : (c[0] * x + c[1] * y + c[2]) / w;
    const v = isQuad ? c[4] + c[5] * x + c[6] * y + c[7] * x * y : (c[3] * x + c[4] * y + c[5]) / w;
    signs += Math.sign(w);
    minU = Math.min(minU, u);
    minV = Math.min(minV, v);
    maxU = Math.max(maxU, u);
    maxV = Math.max(maxV, v);
  }
  const isBounded = Math.abs(signs) === 4 && minU <= maxU && minV <= maxV;
  return isBounded ? [minU, minV, maxU, maxV] : [-Infinity, -Infinity, Infinity, Infinity];
}

/** With larger coefficients, rounding could move a position by more than the margin of a window. */
const MAX_TRUSTED_COEFFICIENT = 2 ** 30;

/** The corners of a tile's slanted footprint in order, or null if the box around it has to do. */
export function outline({ kind, coefficients }: Mapping, [left, top, right, bottom]: Box): Point[] | null {
  if (kind === MappingKind.perspective || kind === MappingKind.quad) return null;
  if (coefficients.some((value) => Math.abs(value) > MAX_TRUSTED_COEFFICIENT)) return null;
  const corner = (x: number, y: number): Point => applyAffine(coefficients, x, y);
  return [corner(left, top), corner(right, top), corner(right, bottom), corner(left, bottom)];
}

/** How far a convex polygon reaches to the left and to the right between two heights. */
export function spanBetween(polygon: readonly Point[], top: number, bottom: number): [number, number] {
  let [left, right] = [Infinity, -Infinity];
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const upper = Math.max(top, Math.min(from[1], to[1]));
    const lower = Math.min(bottom, Math.max(from[1], to[1]));
    if (upper > lower) return;
    const isLevel = from[1] === to[1];
    const first = isLevel ? from[0] : from[0] + (to[0] - from[0]) * ((upper - from[1]) / (to[1] - from[1]));
    const last = isLevel ? to[0] : from[0] + (to[0] - from[0]) * ((lower - from[1]) / (to[1] - from[1]));
    left = Math.min(left, first, last);
    right = Math.max(right, first, last);
  });
  return [left, right];
}
