import { type ConvertFunctions, convertKernel, type Kernel } from "@pillow-ts/kernels";
import type { Mode } from "../modes/layout.ts";
import { allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels, rowsPerStrip } from "../storage/strips.ts";

type RunStep = (count: number, target: number, source: number) => void;
type PlainStep = {
  [Name in keyof ConvertFunctions]: ConvertFunctions[Name] extends RunStep ? Name : never;
}[keyof ConvertFunctions];

type StepMaker = (kernel: Kernel<ConvertFunctions>) => RunStep;

/** One pass over a strip: the name of a kernel function, or a function that sets one up with its tables. */
export type Step = PlainStep | StepMaker;

/** Rearranges four-byte pixels. Each place takes a source byte by its digit, inverted after `~`, or `=value`. */
export function shuffle(places: string): Step {
  let [picks, flips] = [0, 0];
  places.split(" ").forEach((place, i) => {
    const constant = place.startsWith("=");
    picks |= (constant ? 0x80 : Number(place.at(-1))) << (8 * i);
    flips |= (constant ? Number(place.slice(1)) : place.startsWith("~") ? 255 : 0) << (8 * i);
  });
  return ({ run }) =>
    (count, target, source) =>
      run.shuffle(count, target, source, picks, flips);
}

/** A step whose kernel function takes a table. */
export function withTable(
  name:
    "interpolateGrid" | "lookUpBytes" | "lookUpWords" | "lookUpKeepingAlpha" | "matrixToGrey" | "matrixToRgb",
  table: ArrayBufferView,
): StepMaker {
  return (kernel) => {
    const address = kernel.place(table);
    return (count, target, source) => kernel.run[name](count, target, source, address);
  };
}

/** Joins steps into one, for strips of up to `capacity` pixels. */
export function chain(kernel: Kernel<ConvertFunctions>, steps: readonly Step[], capacity: number): RunStep {
  const runs = steps.map((step) => (typeof step === "string" ? kernel.run[step] : step(kernel)));
  if (runs.length === 1) return runs[0];
  const between = [kernel.reserve(4 * capacity), kernel.reserve(4 * capacity)];
  return (count, target, source) => {
    runs.forEach((run, i) => {
      run(count, i === runs.length - 1 ? target : between[i & 1], i === 0 ? source : between[~i & 1]);
    });
  };
}

export function stripCapacity({ width, height }: Pixels): number {
  return width * rowsPerStrip(width, height);
}

/** New pixels of `mode`, made by passing each strip of `source` through the steps. */
export function applySteps(source: Pixels, mode: Mode, steps: readonly Step[]): Pixels {
  const target = allocateUncleared(mode, source.width, source.height);
  if (steps.length === 0) {
    target.blit(source, 0, 0);
    return target;
  }
  const kernel = convertKernel.acquire();
  return mapPixels(kernel, [source], target, chain(kernel, steps, stripCapacity(source)));
}

/** Calls `use` with `source` passed through `steps`, which costs no copy when there are none. */
export function through<T>(
  source: Pixels,
  mode: Mode,
  steps: readonly Step[],
  use: (pixels: Pixels) => T,
): T {
  if (steps.length === 0) return use(source);
  const converted = applySteps(source, mode, steps);
  const result = use(converted);
  converted.release();
  return result;
}
