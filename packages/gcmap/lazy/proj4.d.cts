/** The part of a proj4 projection that we use. Angles are radians. */
export interface Proj {
  readonly names: readonly string[];
  readonly long0: number;
  readonly lat0: number;
  forward(point: { x: number; y: number }): { x: number; y: number } | null | undefined;
}

export function loadProj4(): { Proj: new (definition: string) => Proj };
