import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import "../../core/test/poison.ts";
import { type Outcome, print, type Program } from "./program.ts";
import { record } from "./record.ts";
import { digest, run } from "./run.ts";
import { type Golden, GOLDEN_CASES, goldenUrl, loadSuites } from "./suites.ts";

const { values: options, positionals: prefixes } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "500" },
    from: { type: "string", default: "0" },
    show: { type: "string", default: "3" },
    record: { type: "boolean", default: false },
  },
});

function askPillow(programs: Program[]): Outcome[] {
  const python = process.env.PILLOW_PYTHON;
  if (!python) throw new Error("Set PILLOW_PYTHON to a Python interpreter that has Pillow 12.3.");
  const { stdout, stderr, status, signal, error } = spawnSync(
    python,
    [fileURLToPath(new URL("oracle.py", import.meta.url))],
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
    { value: `Pillow died of ${signal}`, files: [] },
    ...askPillow(programs.slice(outcomes.length + 1)),
  ];
}

function saveGolden(name: string, outcomes: Outcome[]): void {
  const golden: Golden = {
    digests: outcomes.map(({ value }) => digest(value)).join(" "),
    files: Object.fromEntries(
      outcomes.map(({ files }, seed) => [seed, files] as const).filter(([, files]) => files.length > 0),
    ),
  };
  writeFileSync(goldenUrl(name), `${JSON.stringify(golden)}\n`);
}

process.removeAllListeners("warning");
const [first, count] = options.record ? [0, GOLDEN_CASES] : [Number(options.from), Number(options.count)];
const suites = (await loadSuites()).filter(
  ([name]) => prefixes.length === 0 || prefixes.some((p) => name.startsWith(p)),
);
const brief = (value: unknown): string => JSON.stringify(value).slice(0, 400);
let failed = 0;

for (const [name, suite] of suites) {
  const programs = Array.from({ length: count }, (_, i) => record(suite, first + i));
  const outcomes = askPillow(programs);
  if (options.record) saveGolden(name, outcomes);
  const reports = programs.flatMap((program, i) => {
    const { value, error } = run(program, outcomes[i].files);
    if (digest(value) === digest(outcomes[i].value)) return [];
    const ours = error instanceof Error ? error.stack?.split("\n").slice(0, 3).join("\n") : brief(value);
    return `seed ${first + i}\n${print(program)}\nours:   ${ours}\nPillow: ${brief(outcomes[i].value)}`;
  });
  const errors = outcomes.filter(
    ({ value }) => typeof value === "string" && value.startsWith("raises "),
  ).length;
  console.log(`${name.padEnd(22)} ${count - reports.length}/${count} agree (Pillow raised in ${errors})`);
  for (const report of reports.slice(0, Number(options.show)))
    console.log(report.replace(/^/gm, "    "), "\n");
  failed += reports.length;
}
console.log(`parity: ${suites.length * count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || suites.length === 0 ? 1 : 0;
