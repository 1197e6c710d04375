import type { DashPattern } from "@pillow-ts/raster";
import type { Stencil } from "./pen.ts";

/** Keeps a pixel that lies exactly where a dash starts from falling short of it. */
const NUDGE = 1e-6;

/** A segment of a path, and how far along the path it starts. */
export class Leg {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
  readonly travelled: number;

  constructor(points: ArrayLike<number>, at: number, travelled: number) {
    const to = (at + 2) % points.length;
    this.x = points[at];
    this.y = points[at + 1];
    this.dx = points[to] - this.x;
    this.dy = points[to + 1] - this.y;
    this.length = Math.hypot(this.dx, this.dy);
    this.travelled = travelled;
  }

  /** Whether the point of the leg that is nearest to a pixel lies in a dash. */
  isOn(pattern: DashPattern, x: number, y: number): boolean {
    return pattern.isOn(this.travelled + this.#nearest(x, y) + NUDGE);
  }

  squaredDistanceTo(x: number, y: number): number {
    const share = this.#nearest(x, y) / (this.length || 1);
    return (this.x + share * this.dx - x) ** 2 + (this.y + share * this.dy - y) ** 2;
  }

  #nearest(x: number, y: number): number {
    const along = ((x - this.x) * this.dx + (y - this.y) * this.dy) / (this.length || 1);
    return Math.max(0, Math.min(along, this.length));
  }
}

export function legsOf(points: ArrayLike<number>, closed: boolean): Leg[] {
  const legs: Leg[] = [];
  for (let at = 0, travelled = 0; at < points.length - (closed ? 0 : 2); at += 2) {
    legs.push(new Leg(points, at, travelled));
    travelled += legs[at / 2].length;
  }
  return legs;
}

/** Lets through the pixels of an outline whose nearest point on `legs` lies in a dash. */
export function dashStencil(legs: Leg[], pattern: DashPattern, width: number): Stencil {
  const reach = width + 2;
  let row = NaN;
  let nearRow = legs;
  return (x, y) => {
    if (y !== row) {
      row = y;
      nearRow = legs.filter((leg) => Math.abs(leg.y + leg.dy / 2 - y) <= Math.abs(leg.dy / 2) + reach);
    }
    let nearest: Leg | undefined;
    let least = Infinity;
    for (const leg of nearRow) {
      const distance = leg.squaredDistanceTo(x, y);
      if (distance < least) [nearest, least] = [leg, distance];
    }
    return nearest?.isOn(pattern, x, y) ?? false;
  };
}
