import { show } from "@pillow-ts/core/plugin";
import { ValueError } from "@pillow-ts/core/public";

const MOST = 65535;

/** The fraction of seconds, with 16 bits above and below, that is nearest to a duration in milliseconds. */
export function toDelay(duration: number): [numerator: number, denominator: number] {
  const seconds = duration / 1000;
  const error = ([above, below]: [number, number]): number => Math.abs(above / below - seconds);
  // The last two convergents of the continued fraction.
  let before: [number, number] = [1, 0];
  let best: [number, number] = [Math.floor(seconds), 1];
  for (let rest = seconds % 1; rest > 0; rest = (1 / rest) % 1) {
    const term = Math.floor(1 / rest);
    const steps = Math.min(term, Math.floor((MOST - before[1]) / best[1]));
    const next: [number, number] = [before[0] + steps * best[0], before[1] + steps * best[1]];
    if (steps === term || error(next) < error(best)) [before, best] = [best, next];
    if (steps < term) break;
  }
  if (duration >= 0 && best[0] <= MOST) return best;
  throw new ValueError(
    `an APNG cannot hold a duration of ${show(duration)}: in seconds, it must be a fraction of 16-bit numbers`,
  );
}
