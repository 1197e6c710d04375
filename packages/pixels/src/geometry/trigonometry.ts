// Math.sin and Math.cos differ between engines, and from Pillow's C library, in the last bit of many
// results. That bit decides ties, so we round correctly, as the C library nearly always does.
//
// An angle is a whole number of steps, whose sine and cosine are tabulated to twice the precision, plus a
// small rest that goes through a short series.

const QUARTER_TURN = 128;
const TURN = 4 * QUARTER_TURN;
/** The table is worked out in fixed point, with this many bits after the point. */
const BITS = 128n;
const PI = 0x3243f6a8885a308d313198a2e03707344n;

interface Tables {
  /** For each step, its sine as a double and what that double leaves over. */
  sines: Float64Array;
  /** One step as a sum of three doubles. The first two are short, so that their multiples are exact. */
  step: Float64Array;
}

let tables: Tables | undefined;

const toDouble = (fixed: bigint): number => Number(fixed) / 2 ** Number(BITS);

function buildTables(): Tables {
  const angle = PI / BigInt(TURN / 2);
  const series = [0n, 0n, 0n, 0n];
  for (let n = 0, term = 1n << BITS; term > 0n; term = ((term * angle) >> BITS) / BigInt(++n))
    series[n % 4] += term;
  const [stepCosine, stepSine] = [series[0] - series[2], series[1] - series[3]];

  const sines = new Float64Array(2 * TURN);
  for (let i = 0, previous = 0n, current = stepSine; i < QUARTER_TURN; i++) {
    const rounded = toDouble(current);
    const pair = [rounded, toDouble(current - BigInt(Number(current)))];
    for (const at of [i + 1, TURN / 2 - i - 1]) {
      sines.set(pair, 2 * at);
      sines.set([-pair[0], -pair[1]], 2 * at + TURN);
    }
    [previous, current] = [current, ((2n * stepCosine * current) >> BITS) - previous];
  }
  const [head, middle] = [(angle >> 82n) << 82n, (angle >> 42n) << 42n];
  return { sines, step: Float64Array.from([head, middle - head, angle - middle], toDouble) };
}

/** What rounding took from `sum`, which is `a + b`. */
function additionError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The upper 26 bits of a double. Products of such halves are exact. */
function upperHalf(value: number): number {
  const scaled = value * 134217729;
  return scaled - (scaled - value);
}

function shiftedSine(angle: number, extraSteps: number): number {
  const { sines, step } = (tables ??= buildTables());
  const steps = Math.floor(angle * (TURN / 2 / Math.PI) + 0.5);
  const coarse = angle - steps * step[0];
  const rest = coarse - steps * step[1];
  const restError = additionError(coarse, -steps * step[1], rest) - steps * step[2];

  const sineAt = 2 * ((steps + extraSteps) & (TURN - 1));
  const cosineAt = 2 * ((steps + extraSteps + QUARTER_TURN) & (TURN - 1));
  const sine = sines[sineAt];
  const cosine = sines[cosineAt];

  const cosineHead = upperHalf(cosine);
  const restHead = upperHalf(rest);
  const product = cosineHead * restHead;
  const productTail = cosineHead * (rest - restHead) + (cosine - cosineHead + sines[cosineAt + 1]) * rest;
  const sum = sine + product;

  const square = rest * rest;
  const cosineSeries = square * (-1 / 2 + square * (1 / 24 - square * (1 / 720))) - rest * restError;
  const sineSeries = rest * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040))) + restError;
  const small = additionError(sine, product, sum) + sines[sineAt + 1] + productTail;
  return sum + (small + cosine * sineSeries + sine * cosineSeries);
}

/** The correctly rounded sine of an angle of at most a few turns. */
export function sin(angle: number): number {
  return shiftedSine(angle, 0);
}

/** The correctly rounded cosine of an angle of at most a few turns. */
export function cos(angle: number): number {
  return shiftedSine(angle, QUARTER_TURN);
}
