// A scenario is a script in scenarios/ that measures something which does not fit in a row of the table.
import { execFileSync } from "node:child_process";
import { Inputs } from "./inputs.ts";

export interface Settings {
  folder: string;
  /** An interpreter that has Pillow, if there is one. */
  python: string | null;
  /** A CSV file of lon1, lat1, lon2, lat2 and count, with a header. */
  routes?: string;
  /** How long to time each library on a job, and whether by processor time. */
  seconds: number;
  cpu: boolean;
}

export const settings = JSON.parse(process.argv[2]) as Settings;
export const inputs = new Inputs(settings.folder);

/** Runs each variant in a process of its own, so that none inherits another's memory, and prints its result. */
export async function runVariants(
  title: string,
  variants: Record<string, () => string | Promise<string>>,
): Promise<void> {
  const [, script, json, chosen] = process.argv;
  if (chosen !== undefined) return console.log(`- ${chosen}: ${await variants[chosen]()}`);
  console.log(title);
  for (const name of Object.keys(variants)) {
    execFileSync(process.execPath, [...process.execArgv, "--expose-gc", script, json, name], {
      stdio: "inherit",
    });
  }
}

export function secondsOf(work: () => unknown): string {
  const start = performance.now();
  work();
  return `${((performance.now() - start) / 1000).toFixed(2)} s`;
}
