// GeoJSON's edges are straight in longitude and latitude, and its shapes end at the edges of that rectangle. Ours
// are great circles on a sphere. This turns the first kind into the second.

export type Position = readonly [lon: number, lat: number];

/** The longest edge, in degrees, that may stand for a straight one. It strays by some 30 metres. */
const MAX_EDGE = 0.5;
/** Files that were made for a sphere step over the antimeridian, which looks like a leap of more degrees than this. */
const LEAP = 340;
/** Rings keep this far inside the edges of the world, so that they neither touch themselves nor hold a pole. */
const [MAX_LON, MAX_LAT] = [179.9998, 89.999];

const isOnSeam = ([lon]: Position): boolean => Math.abs(Math.abs(lon) - 180) < 180 - MAX_LON;
const isAtPole = ([, lat]: Position): boolean => Math.abs(lat) > 89.99;

/** Whether an edge only closes a shape along the antimeridian or a pole, and is no part of its outline. */
const isOnWorldEdge = (from: Position, to: Position): boolean =>
  (isAtPole(from) && isAtPole(to) && from[1] * to[1] > 0) ||
  (isOnSeam(from) && isOnSeam(to) && from[0] * to[0] > 0);

export const closed = (ring: Position[]): Position[] =>
  ring.length === 0 || ring[0].join() === ring[ring.length - 1].join() ? ring : [...ring, ring[0]];

/** Lets longitudes run on beyond ±180 where a path steps over the antimeridian. */
export function unwrap(path: Position[]): Position[] {
  // The sides of a box are as long as they say.
  if (path.length <= 5) return path;
  const leaps = (i: number): boolean => i > 0 && Math.abs(path[i][0] - path[i - 1][0]) > LEAP;
  const closes = (i: number): boolean => i > 0 && i < path.length && isOnWorldEdge(path[i - 1], path[i]);
  // From one end of the world to the other, next to a side along its edge: this is how a band or a polar cap is drawn.
  const spansWorld = (i: number): boolean =>
    isOnSeam(path[i - 1]) && isOnSeam(path[i]) && (closes(i - 1) || closes(i) || closes(i + 1));
  if (path.every((_, i) => !leaps(i) || spansWorld(i))) return path;
  let shift = 0;
  return path.map(([lon, lat], i) => [
    lon + (shift -= leaps(i) ? 360 * Math.sign(lon - path[i - 1][0]) : 0),
    lat,
  ]);
}

/** The parts of a ring that are a true edge of its shape. */
export function outlineOf(ring: Position[]): Position[][] {
  const lines: Position[][] = [];
  ring.forEach((position, i) => {
    if (i === 0 || isOnWorldEdge(ring[i - 1], position)) lines.push([]);
    lines[lines.length - 1].push(position);
  });
  return lines.filter((line) => line.length > 1);
}

/** Longitudes and latitudes in turn, with long edges divided. `count` hears of points before they are added. */
export function divide(positions: Position[], count: (points: number) => void): number[] {
  const path: number[] = [];
  const push = (position: Position): void => {
    const [lon, lat] = position;
    path.push(
      isOnSeam(position) ? Math.sign(lon) * MAX_LON : lon,
      Math.max(-MAX_LAT, Math.min(MAX_LAT, lat)),
    );
  };
  positions.forEach((position, i) => {
    const [lon, lat] = positions[Math.max(0, i - 1)];
    const [east, north] = [position[0] - lon, position[1] - lat];
    const steps = Math.ceil(Math.max(Math.abs(east), Math.abs(north)) / MAX_EDGE) || 1;
    count(steps);
    for (let step = 1; step < steps; step++)
      push([lon + (east * step) / steps, lat + (north * step) / steps]);
    push(position);
  });
  return path;
}
