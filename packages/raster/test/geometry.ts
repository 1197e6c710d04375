// Slow plane geometry that is easy to check by eye.
export type Point = readonly [x: number, y: number];

export const sidesOf = (corners: Point[]): [Point, Point][] =>
  corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);

export function signedArea(corners: Point[]): number {
  return sidesOf(corners).reduce((area, [a, b]) => area + (a[0] * b[1] - b[0] * a[1]) / 2, 0);
}

/** The signed area of a polygon in the unit square at (x, y), by Sutherland and Hodgman's clipping. */
export function areaInPixel(corners: Point[], x: number, y: number): number {
  const insides = [
    (p: Point) => p[0] - x,
    (p: Point) => x + 1 - p[0],
    (p: Point) => p[1] - y,
    (p: Point) => y + 1 - p[1],
  ];
  for (const inside of insides) {
    corners = sidesOf(corners).flatMap(([a, b]): Point[] => {
      const t = inside(a) / (inside(a) - inside(b));
      const cut: Point[] =
        inside(a) * inside(b) < 0 ? [[a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]] : [];
      return inside(a) >= 0 ? [a, ...cut] : cut;
    });
  }
  return signedArea(corners);
}

/** Where sides cross the level line at `y`, and whether each goes down (1) or up (−1). */
export function crossingsAt(sides: [Point, Point][], y: number): { x: number; sense: number }[] {
  return sides
    .filter(([a, b]) => a[1] <= y !== b[1] <= y)
    .map(([a, b]) => ({
      x: a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
      sense: Math.sign(b[1] - a[1]),
    }));
}

export function windingAt(corners: Point[], [x, y]: Point): number {
  return crossingsAt(sidesOf(corners), y).reduce(
    (sum, crossing) => sum + (crossing.x < x ? crossing.sense : 0),
    0,
  );
}

export function distanceToSides(corners: Point[], [x, y]: Point): number {
  const distances = sidesOf(corners).map(([a, b]) => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const t = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(a[0] + t * dx - x, a[1] + t * dy - y);
  });
  return Math.min(...distances);
}
