import { ValueError } from "pillow-ts";

export const RADIANS = Math.PI / 180;

/** The end points of routes in degrees, as columns. They are the caller's arrays: millions are not copied. */
export interface Pairs {
  readonly lon1: ArrayLike<number>;
  readonly lat1: ArrayLike<number>;
  readonly lon2: ArrayLike<number>;
  readonly lat2: ArrayLike<number>;
  readonly count?: ArrayLike<number>;
}

const LIMITS = { lon1: Infinity, lat1: 90, lon2: Infinity, lat2: 90, count: Infinity };

function describeFault(name: keyof Pairs, value: unknown): string | null {
  if (typeof value !== "number") return `${JSON.stringify(value) ?? "missing"}, not a number`;
  if (!Number.isFinite(value)) return String(value);
  if (Math.abs(value) > LIMITS[name]) return `${value}, beyond ±90; longitude comes first, then latitude`;
  return name === "count" && value < 0 ? `${value}, below 0` : null;
}

export function checkPairs(pairs: Pairs): void {
  for (const name of Object.keys(LIMITS) as (keyof Pairs)[]) {
    const column = pairs[name];
    if (name === "count" && !column) continue;
    if (typeof column !== "object" || typeof column?.length !== "number") {
      throw new TypeError(`${name} must be an array or a typed array`);
    }
    const rows = pairs.lon1.length;
    if (column.length !== rows) {
      const first = Math.min(rows, column.length);
      throw new ValueError(
        `${name} has ${column.length} values and lon1 has ${rows}, so row ${first} is incomplete`,
      );
    }
    for (let row = 0; row < rows; row++) {
      const fault = describeFault(name, column[row]);
      if (fault) throw new ValueError(`row ${row}: ${name} is ${fault}`);
    }
  }
}

/** The angle between the ends of a pair. The haversine form stays exact for near neighbours. */
function distance({ lon1, lat1, lon2, lat2 }: Pairs, row: number): number {
  const northward = Math.sin(((lat2[row] - lat1[row]) * RADIANS) / 2);
  const eastward = Math.sin(((lon2[row] - lon1[row]) * RADIANS) / 2);
  const narrowing = Math.cos(lat1[row] * RADIANS) * Math.cos(lat2[row] * RADIANS);
  return 2 * Math.asin(Math.min(1, Math.sqrt(northward * northward + narrowing * eastward * eastward)));
}

/** The rows from the lightest to the heaviest, where weight is count over distance. Ties keep their order. */
export function orderByWeight(pairs: Pairs): Uint32Array {
  const weights = new Float64Array(pairs.lon1.length);
  for (let row = 0; row < weights.length; row++)
    weights[row] = (pairs.count?.[row] ?? 1) / distance(pairs, row) || 0;
  return sortIndices(weights);
}

/** A radix sort, so that time stays linear. Floats that are not negative order as their bits do. */
function sortIndices(keys: Float64Array): Uint32Array {
  const digits = new Uint16Array(keys.buffer);
  let order = new Uint32Array(keys.length).map((_, i) => i);
  let sorted = new Uint32Array(keys.length);
  const starts = new Uint32Array(0x10001);
  for (let place = 0; place < 4; place++) {
    starts.fill(0);
    for (let i = 0; i < keys.length; i++) starts[digits[4 * i + place] + 1]++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < order.length; i++) sorted[starts[digits[4 * order[i] + place]]++] = order[i];
    [order, sorted] = [sorted, order];
  }
  return order;
}
