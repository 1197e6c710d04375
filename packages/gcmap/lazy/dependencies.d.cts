import type * as d3 from "d3-geo";

/** The part of a proj4 projection that we use. Angles are radians. */
export interface Proj {
  readonly long0: number;
  readonly lat0: number;
  /** The earth's radius, and the height from which a perspective is seen. */
  readonly a: number;
  readonly h?: number;
  /** The centre of an oblique Mercator. */
  readonly longc?: number;
  /** How `ob_tran` moves the pole: the turn about it, and the sine and cosine of its latitude. */
  readonly lamp?: number;
  readonly sphip?: number;
  readonly cphip?: number;
  forward(point: { x: number; y: number }): { x: number; y: number } | null | undefined;
}

export function loadProj4(): {
  Proj: new (definition: string) => Proj;
  DATUMS: Record<string, { ellipse?: string }>;
  ELLIPSOIDS: Record<string, { a: number; b?: number; rf?: number }>;
  /** Degrees east of Greenwich. */
  MERIDIANS: Record<string, number>;
};
export function loadD3Geo(): Pick<typeof d3, "geoArea" | "geoNaturalEarth1Raw" | "geoProjection">;
/** Packed lines in base64, as `packing.ts` describes them. */
export function loadNaturalEarth(): { land: string; borders: string };
