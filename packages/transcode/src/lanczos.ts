// Lanczos for a picture that is already made of block averages, as a JPEG's draft is.
//
// Averaging blurs as a box one pixel wide does, whose variance is 1/12. To the first order, a blur of variance v adds
// v/2 times the second derivative, so taking that much of the filter's own second difference away undoes it.

type Filter = {
  readonly support: number;
  readonly weight: (offset: number) => number;
  readonly isRough: boolean;
};

const LOBES = 3;
/** In theory 1/24. That also boosts what averaging has aliased, and on pictures this comes closer. */
const SHARPENING = 1 / 40;

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
const lanczos = (x: number): number => (Math.abs(x) < LOBES ? sinc(x) * sinc(x / LOBES) : 0);

/** The resampler knows its recent tables by the filter's identity. */
let latest: { scale: number; filter: Filter } | undefined;

/** The filter for making one pixel out of `scale` averages. */
export function lanczosAfterAveraging(scale: number): Filter {
  if (latest?.scale === scale) return latest.filter;
  const step = 1 / scale;
  const weight = (x: number): number =>
    lanczos(x) - SHARPENING * (lanczos(x - step) - 2 * lanczos(x) + lanczos(x + step));
  latest = { scale, filter: { support: LOBES, weight, isRough: true } };
  return latest.filter;
}
