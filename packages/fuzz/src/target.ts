import type { Random } from "../../parity/src/random.ts";

/** Whether an error that is none of our classes is a refusal all the same, as Pillow's SyntaxErrors are. */
export type Allowance = (error: unknown) => boolean;

/** Runs one step and records what it gives. After a refusal it returns undefined, so that later steps still run. */
export type Probe = <Result>(step: () => Result, allows?: Allowance) => Result | undefined;

/** A parser, and how to attack it. */
export interface Target {
  /** Sound inputs. They are made once, and the fuzzer damages them. */
  seeds(random: Random): Uint8Array[];
  /** Damages a copy of a seed, with knowledge of the format. By default, `mutate`. */
  damage?(seed: Uint8Array, random: Random): Uint8Array;
  /** Does what a program would do with the input. Only results that pass through `probe` are compared. */
  use(input: Uint8Array, probe: Probe, random: Random): void;
  allows?: Allowance;
  /** Removes any files that `seeds` wrote. */
  cleanUp?(): void;
}

export const isSyntaxError: Allowance = (error) => error instanceof SyntaxError;
