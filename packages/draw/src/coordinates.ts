import { checkNumber, isSequence, show, ValueError } from "@pillow-ts/core";

/** Points as `[x, y, x, y, …]`, `[[x, y], …]`, a typed array or an `ImagePath.Path`. */
export type Coords = ArrayLike<number | ArrayLike<number>> | { tolist(flat: true): number[] };

/** `[x0, y0, x1, y1]`, where both corners belong to the shape. */
export type Bounds = readonly [x0: number, y0: number, x1: number, y1: number];

/** Beyond this, a double no longer tells the parts of a pixel apart. */
const MAX_COORDINATE = 1e15;
const MAX_SINGLE_INTEGER = 2 ** 24;
/** The engine allocates short typed arrays slowly, so one of each length is kept. */
const MAX_SPARE_LENGTH = 64;
const spares: Float64Array[] = [];

/** x and y of each point in turn. The result may be `xy` itself, and is valid only until the next call. */
export function flatten(xy: Coords): Float64Array {
  const items: unknown = isSequence(xy)
    ? xy
    : (xy as { tolist?(flat: true): unknown } | null)?.tolist?.(true);
  if (!isSequence(items)) throw new TypeError(`coordinates must be an array of points, not ${show(xy)}`);
  let length = items.length;
  if (Array.isArray(items)) for (let i = 0; i < items.length; i++) if (typeof items[i] !== "number") length++;
  const flat = items instanceof Float64Array ? items : copyFlat(items, length);
  if (length % 2 !== 0)
    throw new ValueError(`${length} coordinates do not make pairs; give an x and a y for each point`);
  return flat;
}

function copyFlat(items: ArrayLike<unknown>, length: number): Float64Array {
  const flat =
    length > MAX_SPARE_LENGTH ? new Float64Array(length) : (spares[length] ??= new Float64Array(length));
  for (let i = 0, at = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number") {
      flat[at++] = item;
    } else if (
      isSequence(item) &&
      item.length === 2 &&
      typeof item[0] === "number" &&
      typeof item[1] === "number"
    ) {
      flat[at++] = item[0];
      flat[at++] = item[1];
    } else {
      throw new ValueError(`${show(item)} is no coordinate; give numbers, or points as [x, y]`);
    }
  }
  return flat;
}

/** Like `flatten`, for points that are to be drawn. */
export function readPoints(xy: Coords, isSmooth: boolean): Float64Array {
  const points = flatten(xy);
  for (let i = 0; i < points.length; i++) {
    if (Math.abs(points[i]) <= MAX_SINGLE_INTEGER) continue;
    const value = checkMeasure(points[i], "a coordinate");
    // Pillow passes the integers of a flat list through a C float, which moves the pixels of a long line.
    const isFlatList = Array.isArray(xy) && xy.length === points.length;
    if (!isSmooth && isFlatList && value === (value | 0)) points[i] = Math.fround(value);
  }
  return points;
}

export function readBounds(xy: Coords, isSmooth: boolean): Bounds {
  const points = readPoints(xy, isSmooth);
  if (points.length !== 4) {
    throw new TypeError(`a box is [x0, y0, x1, y1], which is 2 points, not ${points.length / 2}`);
  }
  const bounds = [points[0], points[1], points[2], points[3]] as const;
  if (bounds[2] < bounds[0] || bounds[3] < bounds[1]) {
    const side = bounds[2] < bounds[0] ? "width" : "height";
    throw new ValueError(
      `the box ${show(bounds)} has a negative ${side}; give the top left corner, then the bottom right`,
    );
  }
  return bounds;
}

/** Checks a coordinate, a length or an angle. */
export function checkMeasure(value: unknown, name: string): number {
  if (Math.abs(checkNumber(value, name)) <= MAX_COORDINATE) return value as number;
  throw new ValueError(
    `${name} must be finite and within ±${MAX_COORDINATE.toExponential()}, not ${show(value)}`,
  );
}
