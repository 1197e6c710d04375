import { existsSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { Image, type Size } from "pillow-ts";
import type { Job } from "./job.ts";

export interface WriteFlags {
  /** An extension with its dot. */
  to?: string;
  outDir?: string;
  suffix?: string;
  size?: Size;
  quality?: number;
  background: string;
  overwrite?: boolean;
}

/** A job, or the reason why a file gets none. */
export type Planned = Job & { refusal?: string };

/** Decides every output before any is written, so that no worker replaces what another must read or write. */
export function planOutputs(inputs: string[], flags: WriteFlags): Planned[] {
  const { to, outDir, size, quality, background, overwrite } = flags;
  const suffix = flags.suffix ?? (size && !outDir ? ".thumbnail" : "");
  const sources = new Map(inputs.map((input) => [resolve(input), input]));
  const writers = new Map<string, string>();

  const refusalFor = (input: string, path: string): string | undefined => {
    const key = resolve(path);
    if (!Image.registered_extensions()[parse(path).ext.toLowerCase()])
      return "its extension names no format; choose one with --to";
    if (writers.has(key)) return `${path} is already the output of ${writers.get(key)}`;
    if (sources.has(key) && key !== resolve(input)) return `${path} is another input`;
    if (!overwrite && existsSync(path)) return `${path} exists; pass --overwrite to replace it`;
    writers.set(key, input);
  };
  return [...sources.values()].map((input) => {
    const { dir, name, ext } = parse(input);
    const path = join(outDir ?? dir, name + suffix + (to ?? ext));
    return { input, output: { path, size, quality, background }, refusal: refusalFor(input, path) };
  });
}
