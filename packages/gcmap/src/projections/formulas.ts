// The projections that need no proj4. Each takes radians east of the central meridian, and north.
import { loadD3Geo } from "../../lazy/dependencies.cjs";

export interface PlanePoint {
  x: number;
  y: number;
}

export type Formula = (lon: number, lat: number, into: PlanePoint) => void;

export const equirectangular: Formula = (lon, lat, into) => {
  into.x = lon;
  into.y = lat;
};

export function naturalEarth(): Formula {
  // Its declaration makes it a factory, which it is not.
  const project = loadD3Geo().geoNaturalEarth1Raw as unknown as (lon: number, lat: number) => number[];
  return (lon, lat, into) => void ([into.x, into.y] = project(lon, lat));
}

/** The mean of Aitoff's projection and an equirectangular one. Winkel's own parallel has the cosine 2/π. */
export function winkelTripel(parallel = Math.acos(2 / Math.PI)): Formula {
  const narrowing = Math.cos(parallel);
  return (lon, lat, into) => {
    const angle = Math.acos(Math.cos(lat) * Math.cos(lon / 2));
    const stretch = angle === 0 ? 1 : angle / Math.sin(angle);
    into.x = (lon * narrowing) / 2 + stretch * Math.cos(lat) * Math.sin(lon / 2);
    into.y = (lat + stretch * Math.sin(lat)) / 2;
  };
}
