// Times one row on one JavaScript library, in a process of its own so that peak memory means something.
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { Image } from "pillow-ts";
import { Inputs } from "./inputs.ts";
import { timeRuns, withPeak } from "./meters.ts";
import { loadRows, type Row, type Work } from "./row.ts";

interface Job {
  row: string;
  library: "ours" | "sharp" | "jimp";
  folder: string;
  cpu: boolean;
  /** Leave results to the garbage collector. */
  unclosed: boolean;
}

export interface FirstRun {
  /** The peak of memory in one run, above that of its inputs. */
  megabytes: number;
  digest: string;
  /** The size of a result that is a file. */
  bytes?: number;
}

async function prepare(row: Row, library: Job["library"], inputs: Inputs): Promise<Work | undefined> {
  if (library === "ours") return row.ours(inputs);
  if (library === "jimp") return row.jimp?.((await import("jimp")).Jimp, inputs);
  const { default: sharp } = await import("sharp");
  sharp.concurrency(1);
  sharp.cache(false);
  return row.sharp?.(sharp, inputs);
}

function digest(result: unknown): string {
  if (Array.isArray(result)) return result.map(digest).join();
  const bytes = result instanceof Image ? result.tobytes() : result;
  return bytes instanceof Uint8Array
    ? createHash("sha1").update(bytes).digest("hex")
    : JSON.stringify(result ?? null);
}

const job = JSON.parse(process.argv[2]) as Job;
const row = (await loadRows()).find(({ name }) => name === job.row) as Row;
const inputs = new Inputs(job.folder);
const work = (await prepare(row, job.library, inputs)) as Work;

/** Python frees a result as soon as it is dropped. Work that changes its input returns that again, to be kept. */
async function workAndClose(): Promise<void> {
  const result = await work();
  for (const image of [result].flat()) if (image instanceof Image && !firstResults.has(image)) image.close();
}

const firstResults = new WeakSet<Image>();

/** The first run is checked and not timed: work that draws in place gives its answer only once. */
async function runFirst(): Promise<FirstRun> {
  const [result, megabytes] = await withPeak(work);
  if (job.library !== "ours") return { megabytes, digest: "" };
  for (const image of [result].flat()) if (image instanceof Image) firstResults.add(image);
  await row.check?.(result as never, inputs);
  return {
    megabytes,
    digest: digest(result),
    bytes: result instanceof Uint8Array ? result.length : undefined,
  };
}

console.log(JSON.stringify(await runFirst()));
const timed = job.library === "ours" && !job.unclosed ? workAndClose : work;
for await (const seconds of createInterface(process.stdin)) {
  console.log(JSON.stringify(await timeRuns(timed, Number(seconds), job.cpu)));
}
