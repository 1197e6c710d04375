import { checkNumber } from "@pillow-ts/platform";

type Fraction = [numerator: bigint, denominator: bigint];

/** A finite number as the fraction that it is, exactly. */
function exactly(value: number): Fraction {
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

/** The nearest fraction whose denominator is at most `limit`: a convergent or the last semiconvergent. */
function approximate([top, bottom]: Fraction, limit: bigint): Fraction {
  let [older, newer]: Fraction[] = [
    [0n, 1n],
    [1n, 0n],
  ];
  const step = (times: bigint): Fraction => [older[0] + times * newer[0], older[1] + times * newer[1]];
  for (let [a, b] = [top, bottom]; b !== 0n; [a, b] = [b, a % b]) {
    const next = step(a / b);
    if (next[1] > limit) {
      const between = step((limit - older[1]) / newer[1]);
      return 2n * b * between[1] <= bottom ? newer : between;
    }
    [older, newer] = [newer, next];
  }
  return newer;
}

/** A fraction as a file holds it: not reduced, and NaN if the denominator is 0. Arithmetic treats it as a number. */
export class IFDRational {
  /** The number above the line. */
  readonly numerator: number;
  /** The number below the line. */
  readonly denominator: number;

  constructor(value: number | IFDRational, denominator = 1) {
    const isCopy = value instanceof IFDRational;
    this.numerator = isCopy ? value.numerator : checkNumber(value, "the numerator");
    this.denominator = isCopy ? value.denominator : checkNumber(denominator, "the denominator");
  }

  /** The nearest `[numerator, denominator]` whose denominator is at most `max_denominator`. */
  limit_rational(max_denominator: number): [numerator: number, denominator: number] {
    const { numerator, denominator } = this;
    const value = this.valueOf();
    if (!Number.isFinite(value)) return denominator === 0 ? [numerator, 0] : [Number.isNaN(value) ? 0 : 1, 0];
    const fraction: Fraction =
      Number.isInteger(numerator) && Number.isInteger(denominator)
        ? [BigInt(Math.abs(numerator)), BigInt(Math.abs(denominator))]
        : exactly(Math.abs(value));
    const [top, bottom] = approximate(fraction, BigInt(Math.max(1, Math.floor(max_denominator))));
    return [Number(value < 0 ? -top : top), Number(bottom)];
  }

  /** The quotient. */
  valueOf(): number {
    return this.denominator === 0 ? NaN : this.numerator / this.denominator;
  }

  /** The quotient as text. */
  toString(): string {
    return String(this.valueOf());
  }

  /** The quotient, for `JSON.stringify`. */
  toJSON(): number {
    return this.valueOf();
  }
}

/** The nearest fraction with both terms at most `limit`, in lowest terms. Below -1, the denominator has the sign. */
export function fitRational(value: number | IFDRational, limit: number): [number, number] {
  const ratio = new IFDRational(value);
  if (!(Math.abs(ratio.valueOf()) > 1)) return ratio.limit_rational(limit);
  const inverse =
    typeof value === "number"
      ? new IFDRational(1 / value)
      : new IFDRational(value.denominator, value.numerator);
  const [bottom, top] = inverse.limit_rational(limit);
  return [top, bottom];
}

/** Like `fitRational` for 32-bit signed terms, but a fraction that fits already keeps its terms. */
export function fitSignedRational(value: number | IFDRational): [number, number] {
  const isExact = typeof value === "number" && Number.isFinite(value);
  const { numerator, denominator } = new IFDRational(value);
  const [top, bottom] = isExact ? exactly(value).map(Number) : [numerator, denominator];
  return (top | 0) === top && (bottom | 0) === bottom ? [top, bottom] : fitRational(value, 2 ** 31 - 1);
}
