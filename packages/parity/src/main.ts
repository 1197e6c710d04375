import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import "../../core/test/poison.ts";
import { sketch } from "./pictures.ts";
import { askPillow } from "./pillow.ts";
import type { Outcome } from "./program.ts";
import { record } from "./record.ts";
import { reportAgainstPillow } from "./report.ts";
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

function saveGolden(name: string, outcomes: Outcome[]): void {
  const golden: Golden = {
    digests: outcomes.map(({ value }) => digest(value)).join(" "),
    sketches: outcomes.map(({ pictures }) => sketch(pictures)).join(" "),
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
let failed = 0;

for (const [name, suite] of suites) {
  const programs = Array.from({ length: count }, (_, i) => record(suite, first + i));
  const outcomes = askPillow(programs, { withPictures: options.record });
  if (options.record) saveGolden(name, outcomes);
  const failures = [...programs.keys()].filter(
    (i) => digest(run(programs[i], outcomes[i].files).value) !== digest(outcomes[i].value),
  );
  const errors = outcomes.filter(
    ({ value }) => typeof value === "string" && value.startsWith("raises "),
  ).length;
  console.log(`${name.padEnd(22)} ${count - failures.length}/${count} agree (Pillow raised in ${errors})`);
  for (const i of failures.slice(0, Number(options.show)))
    console.log(`seed ${first + i}\n${reportAgainstPillow(programs[i])}`.replace(/^/gm, "    "), "\n");
  failed += failures.length;
}
console.log(`parity: ${suites.length * count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || suites.length === 0 ? 1 : 0;
