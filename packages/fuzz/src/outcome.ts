import { createHash, type Hash } from "node:crypto";
import * as library from "pillow-ts";
import { Random } from "../../parity/src/random.ts";
import type { Probe, Target } from "./target.ts";

const ERROR_CLASSES = Object.values<unknown>(library).filter(
  (value): value is typeof Error => typeof value === "function" && value.prototype instanceof Error,
);

function record(hash: Hash, value: unknown): void {
  if (value instanceof Uint8Array) hash.update(value);
  else if (value instanceof library.Image) hash.update(`${value.mode} ${value.width} ${value.height}`);
  else
    hash.update(
      JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part)) ?? "",
    );
}

export interface Outcome {
  /** Stands for every result and every refusal. */
  digest: string;
  isRefused: boolean;
  /** Processor time. */
  milliseconds: number;
  /** By how much it raised the peak of the process's memory. */
  megabytes: number;
}

/** Uses an input in the way that `seed` chooses. Throws any error that is not a refusal. */
export function outcomeOf(target: Target, input: Uint8Array, seed: number): Outcome {
  const hash = createHash("sha1");
  let isRefused = false;
  const probe: Probe = (step, allows = target.allows) => {
    try {
      const result = step();
      record(hash, result);
      return result;
    } catch (error) {
      if (!ERROR_CLASSES.some((Kind) => error instanceof Kind) && !allows?.(error)) throw error;
      hash.update(String(error));
      isRefused = true;
      return undefined;
    }
  };
  const before = process.resourceUsage();
  probe(() => target.use(input, probe, new Random(~seed)));
  const after = process.resourceUsage();
  const milliseconds =
    (after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime) / 1000;
  return {
    digest: hash.digest("hex"),
    isRefused,
    milliseconds,
    megabytes: (after.maxRSS - before.maxRSS) >> 10,
  };
}
