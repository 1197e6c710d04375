import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { print } from "../src/program.ts";
import { record } from "../src/record.ts";
import { digest, run } from "../src/run.ts";
import { type Golden, GOLDEN_CASES, goldenUrl, loadSuites } from "../src/suites.ts";

test.each(await loadSuites())("%s gives Pillow's recorded results", (name, suite) => {
  const { digests, files }: Golden = JSON.parse(readFileSync(goldenUrl(name), "utf8"));
  const expected = digests.split(" ");
  expect(expected).toHaveLength(GOLDEN_CASES);
  expected.forEach((want, seed) => {
    const program = record(suite, seed);
    const { value, error } = run(program, files[seed] ?? []);
    const got = digest(value);
    expect(got, got === want ? "" : `seed ${seed}\n${print(program)}\n${error ?? ""}`).toBe(want);
  });
});
