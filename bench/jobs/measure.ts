// Times one job on one JavaScript library, and answers as ../measure.ts does. The first result goes to a file.
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { timeRuns, withPeak } from "../meters.ts";
import { bytesOf, type Job, LIBRARIES } from "./list.ts";

export interface Order {
  job: Job;
  library: keyof typeof LIBRARIES;
  folder: string;
  cpu: boolean;
  output: string;
}

const { job, library, folder, cpu, output } = JSON.parse(process.argv[2]) as Order;
const [run, bytes] = [await LIBRARIES[library](), bytesOf(job, folder)];
const [result, megabytes] = await withPeak(() => run(bytes, job));
writeFileSync(output, result);
console.log(JSON.stringify({ megabytes, digest: "", bytes: result.length }));
for await (const seconds of createInterface(process.stdin)) {
  console.log(JSON.stringify(await timeRuns(() => run(bytes, job), Number(seconds), cpu)));
}
// The threads of wasm-vips would keep the process alive.
process.exit();
