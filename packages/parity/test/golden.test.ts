import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { record } from "../src/record.ts";
import { reportAgainstPillow, reportAgainstSketch } from "../src/report.ts";
import { digest, run } from "../src/run.ts";
import { type Golden, GOLDEN_CASES, goldenUrl, loadSuites } from "../src/suites.ts";

test.each(await loadSuites())("%s gives Pillow's recorded results", (name, suite) => {
  const { digests, sketches = "", files }: Golden = JSON.parse(readFileSync(goldenUrl(name), "utf8"));
  const expected = digests.split(" ");
  expect(expected).toHaveLength(GOLDEN_CASES);
  expected.forEach((want, seed) => {
    const program = record(suite, seed);
    if (digest(run(program, files[seed] ?? []).value) === want) return;
    const report = process.env.PILLOW_PYTHON
      ? reportAgainstPillow(program)
      : reportAgainstSketch(program, files[seed] ?? [], sketches.split(" ")[seed] ?? "");
    expect.fail(`seed ${seed} differs from its recorded result\n${report}`);
  });
});
