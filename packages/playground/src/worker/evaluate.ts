import * as library from "pillow-ts";
import { transform } from "sucrase";
import type { Outcome } from "../messages.ts";
import { folder } from "./folder.ts";

const MODULES = new Map<string, unknown>([
  ["pillow-ts", library],
  ["node:fs", { readFileSync: folder.read, writeFileSync: folder.write, readdirSync: folder.list }],
]);

function importModule(name: string): unknown {
  if (MODULES.has(name)) return MODULES.get(name);
  throw new Error(`cannot import "${name}": the playground has only ${[...MODULES.keys()].join(" and ")}`);
}

/** Runs a TypeScript module. Sucrase keeps each statement on its line, so a stack trace points into the editor. */
export async function evaluate(source: string): Promise<void> {
  const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
  const wrapped = `(async (require, exports) => {${code}\n})\n//# sourceURL=recipe.ts`;
  const recipe = (0, eval)(wrapped) as (require: typeof importModule, exports: object) => Promise<void>;
  await recipe(importModule, {});
}

export function failureOf(error: unknown): Outcome["failure"] {
  if (!(error instanceof Error)) return { message: String(error), line: null };
  const { loc } = error as { loc?: { line: number } };
  const line = loc?.line ?? Number(/recipe\.ts:(\d+)/.exec(error.stack ?? "")?.[1]);
  return { message: `${error.name}: ${error.message}`, line: line || null };
}
