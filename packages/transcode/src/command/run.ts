// Works through files on a pool, and has the terminal meanwhile.

import { setMaxListeners } from "node:events";
import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import cliProgress from "cli-progress";
import { Pool } from "pillow-ts/pool";
import { type Input, isWanted } from "./inputs.ts";
import type * as jobs from "./jobs.ts";
import { STANDARD } from "./paths.ts";
import { complain } from "./terminal.ts";

export interface RunFlags {
  jobs: number;
  quiet?: boolean;
}

export interface Context {
  pool: Pool<typeof jobs>;
  /** A path, or the bytes of standard input. */
  source: string | Uint8Array;
  /** Aborts when the user interrupts the command. */
  signal: AbortSignal;
}

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A worker has its next file while the last one is written. More would only hold results in memory. */
const FILES_PER_THREAD = 2;

/** One line for each reason, since a folder may hold thousands of other files. */
function reportSkips(files: readonly Input[]): void {
  for (const reason of new Set(files.flatMap(({ skip }) => skip ?? []))) {
    const [{ path }, ...others] = files.filter(({ skip }) => skip === reason);
    complain(`skipped ${path}${others.length > 0 ? ` and ${others.length} more` : ""}: ${reason}`);
  }
}

/** The library would take such a name for a data URL. */
const asPath = (path: string): string => path.replace(/^(?=data:)/i, "./");

async function readStandardInput(): Promise<Uint8Array> {
  if (process.stdin.isTTY) throw new Error("standard input is a terminal; pipe a picture in, or name a file");
  return buffer(process.stdin);
}

/**
 * Turns an interrupt into an abort, so that files being written are removed. `release` then raises it again, since a
 * shell leaves a loop only if the command has died of the signal. A second interrupt ends the command at once.
 */
function holdInterrupts(abort: () => void): { release(): void } {
  let held: NodeJS.Signals | undefined;
  const stopListening = (): void => INTERRUPTS.forEach((name) => process.off(name, hold));
  function hold(name: NodeJS.Signals): void {
    held = name;
    stopListening();
    abort();
  }
  for (const name of INTERRUPTS) process.on(name, hold);
  return {
    release() {
      stopListening();
      if (!held) return;
      // The first process of a container does not die of a signal.
      process.exitCode = 128 + constants.signals[held];
      process.kill(process.pid, held);
    },
  };
}

/** The results of the files that worked, in order. Each failure is reported and sets the exit status; the rest go on. */
export async function forEachFile<File extends Input, Result>(
  found: readonly File[],
  { jobs: threads, quiet }: RunFlags,
  work: (file: File, context: Context) => Promise<Result>,
): Promise<Result[]> {
  const files = found.filter(isWanted);
  const piped =
    files.some(({ path, refusal }) => path === STANDARD && !refusal) && (await readStandardInput());
  const pool = new Pool<typeof jobs>({
    threads,
    maxQueue: null,
    module: new URL("pillow-ts-jobs.js", import.meta.url),
  });
  const warnings: string[] = [];
  process.removeAllListeners("warning").on("warning", ({ message }) => warnings.push(message));
  // The bar draws only on a terminal. With `linewrap` it leaves the terminal's modes alone, so no exit can spoil them.
  const bar = new cliProgress.SingleBar({
    format: "{bar} {value}/{total} files",
    clearOnComplete: true,
    linewrap: true,
  });
  const controller = new AbortController();
  const { signal } = controller;
  setMaxListeners(0, signal);
  const interrupts = holdInterrupts(() => controller.abort());

  const outcomes: ({ result: Result } | { failure: string })[] = [];
  const queue = files.entries();
  async function takeFiles(): Promise<void> {
    for (const [index, file] of queue) {
      try {
        if (file.refusal) throw new Error(file.refusal);
        const source = piped && file.path === STANDARD ? piped : asPath(file.path);
        outcomes[index] = { result: await work(file, { pool, source, signal }) };
      } catch (error) {
        if (signal.aborted) return;
        outcomes[index] = { failure: `${file.path}: ${(error as Error).message}` };
      }
      bar.increment();
    }
  }
  if (!quiet) bar.start(files.length, 0);
  await Promise.all(Array.from({ length: FILES_PER_THREAD * threads }, takeFiles));
  bar.stop();
  if (!signal.aborted) await pool.close();
  // Node gives a warning on the tick after it was raised.
  await new Promise((resolve) => process.nextTick(resolve));

  if (!quiet) reportSkips(found);
  for (const warning of warnings) complain(`warning: ${warning}`);
  const results = outcomes.flatMap((outcome) => {
    if ("result" in outcome) return [outcome.result];
    complain(outcome.failure);
    process.exitCode = 1;
    return [];
  });
  interrupts.release();
  return results;
}
