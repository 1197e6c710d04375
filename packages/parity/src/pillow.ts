import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Outcome, Program } from "./program.ts";

/** Runs programs on the Pillow of `PILLOW_PYTHON`. */
export function askPillow(programs: Program[], { withPictures = false } = {}): Outcome[] {
  const python = process.env.PILLOW_PYTHON;
  if (!python) throw new Error("Set PILLOW_PYTHON to a Python interpreter that has Pillow 12.3.");
  const { stdout, stderr, status, signal, error } = spawnSync(
    python,
    [fileURLToPath(new URL("oracle.py", import.meta.url)), ...(withPictures ? ["--pictures"] : [])],
    {
      input: programs.map((program) => JSON.stringify(program)).join("\n"),
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    },
  );
  if (!signal && status !== 0) throw new Error(`${python} failed: ${error?.message ?? stderr}`);
  const outcomes = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Outcome);
  if (outcomes.length === programs.length) return outcomes;
  return [
    ...outcomes,
    { value: `Pillow died of ${signal}`, files: [], pictures: [] },
    ...askPillow(programs.slice(outcomes.length + 1), { withPictures }),
  ];
}
