import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Suite } from "./record.ts";

export const GOLDEN_CASES = 100;

/** Pillow's results for the first seeds of a suite, and the files that it wrote, by seed. */
export interface Golden {
  digests: string;
  /** What is kept of the pictures in each result; see `pictures.ts`. */
  sketches?: string;
  files: Record<number, string[]>;
}

export const goldenUrl = (suite: string): URL => new URL(`../golden/${suite}.json`, import.meta.url);

export async function loadSuites(): Promise<[name: string, suite: Suite][]> {
  const folder = fileURLToPath(new URL("../test/suites/", import.meta.url));
  const files = readdirSync(folder).map((file) => import(folder + file) as Promise<Record<string, Suite>>);
  return (await Promise.all(files)).flatMap((exports) => Object.entries(exports));
}
