import { show, ValueError } from "@pillow-ts/platform";
import { Resampling } from "../../constants.ts";
import { cos, sin } from "../trigonometry.ts";

export interface Filter {
  /** The distance from the centre beyond which the weight is 0. */
  readonly support: number;
  /** The weight of a sample at a distance from the centre. */
  readonly weight: (offset: number) => number;
  /** Rounds the weights for eight-bit samples to 11 bits, which halves the multiplications for three bands. */
  readonly isRough?: boolean;
}

function sinc(offset: number): number {
  const angle = offset * Math.PI;
  return offset === 0 ? 1 : sin(angle) / angle;
}

function hamming(offset: number): number {
  if (offset === 0) return 1;
  if (Math.abs(offset) >= 1) return 0;
  return sinc(offset) * (Math.fround(0.54) + Math.fround(0.46) * cos(offset * Math.PI));
}

/** Keys' cubic with a = -1/2. */
function cubic(offset: number): number {
  const x = Math.abs(offset);
  if (x < 1) return (1.5 * x - 2.5) * x * x + 1;
  return x < 2 ? (((x - 5) * x + 8) * x - 4) * -0.5 : 0;
}

const FILTERS = new Map<Resampling, Filter>([
  [Resampling.BOX, { support: 0.5, weight: (x) => (x > -0.5 && x <= 0.5 ? 1 : 0) }],
  [Resampling.BILINEAR, { support: 1, weight: (x) => Math.max(0, 1 - Math.abs(x)) }],
  [Resampling.HAMMING, { support: 1, weight: hamming }],
  [Resampling.BICUBIC, { support: 2, weight: cubic }],
  [Resampling.LANCZOS, { support: 3, weight: (x) => (x >= -3 && x < 3 ? sinc(x) * sinc(x / 3) : 0) }],
]);

/** The filter of a `resample` argument, or null for the nearest neighbour. */
export function filterOf(resample: Resampling): Filter | null {
  const filter = resample === Resampling.NEAREST ? null : FILTERS.get(resample);
  if (filter !== undefined) return filter;
  const names = Object.keys(Resampling).join(", ");
  throw new ValueError(`${show(resample)} names no way to resample; use one of Image.Resampling: ${names}`);
}
