import cliProgress from "cli-progress";
import { Tinypool } from "tinypool";
import type { Description, Outcome } from "./job.ts";
import type { Planned } from "./plan.ts";

export interface RunFlags {
  jobs: number;
  quiet?: boolean;
}

/** Names and messages may come from files, whose control characters must not reach the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");

/** Runs jobs on worker threads. Each failure is reported and sets the exit status; the rest go on. */
export async function runJobs(jobs: Planned[], { jobs: threads, quiet }: RunFlags): Promise<Description[]> {
  const filename = new URL("pillow-ts-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: 1, maxThreads: Math.min(threads, jobs.length) });
  // The bar draws only on a terminal.
  const bar = quiet
    ? null
    : new cliProgress.SingleBar({ format: "{bar} {value}/{total} files", clearOnComplete: true });
  bar?.start(jobs.length, 0);
  const run = async ({ refusal, ...job }: Planned): Promise<Outcome> => {
    try {
      return refusal ? { error: refusal } : ((await pool.run(job)) as Outcome);
    } catch (error) {
      return { error: `its worker stopped: ${(error as Error).message}` };
    } finally {
      bar?.increment();
    }
  };
  const outcomes = await Promise.all(jobs.map(run));
  bar?.stop();
  await pool.destroy();

  return outcomes.flatMap((outcome, i) => {
    if ("description" in outcome) return outcome.description;
    console.error(printable(`pillow-ts: ${jobs[i].input}: ${outcome.error}`));
    process.exitCode = 1;
    return [];
  });
}
