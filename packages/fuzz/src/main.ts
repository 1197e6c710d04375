// npm run fuzz -- [target…] [--count 1000] [--from 0] [--keep folder] [--transcode]

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Finding, fuzz } from "./fuzz.ts";
import { targets } from "./targets/index.ts";
import { useTranscode } from "./targets/pictures.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "1000" },
    from: { type: "string", default: "0" },
    keep: { type: "string" },
    transcode: { type: "boolean" },
  },
});
const [count, from] = [Number(values.count), Number(values.from)];
const unknown = positionals.find((name) => !Object.hasOwn(targets, name));
if (unknown) throw new Error(`there is no target "${unknown}"; use ${Object.keys(targets).join(", ")}`);
if (![count, from].every(Number.isInteger)) throw new Error("--count and --from take integers");

/** Findings that differ only in their values are one fault. */
function faultOf({ kind, detail }: Finding): string {
  if (kind === "costly") return detail;
  return kind === "stray error" ? detail.split("\n").slice(1, 3).join() : kind;
}

for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
  const { findings, accepted } = fuzz(
    { ...targets[name], ...(values.transcode && { use: useTranscode }) },
    { count, from },
  );
  console.log(`${name}: ${count} inputs, ${accepted} read in full, ${findings.length} findings`);
  for (const { kind, seed, input, detail } of new Map(findings.map((one) => [faultOf(one), one])).values()) {
    console.log(`  seed ${seed}, ${kind}: ${detail}`);
    process.exitCode = 1;
    if (!values.keep) continue;
    mkdirSync(values.keep, { recursive: true });
    writeFileSync(join(values.keep, `${name}-${seed}`), input);
  }
}
