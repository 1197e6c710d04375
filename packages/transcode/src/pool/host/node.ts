// Node, Bun and Deno all have `node:worker_threads`. Built-in modules are asked for, since `require` is missing from
// a bundle that is an ES module.

import { show } from "@pillow-ts/core/plugin";
// An image that comes back can be saved, though the program has imported only the pool.
import "pillow-ts";
import { WorkerError } from "../errors.ts";
import type { Parent, Thread, Threads, Warning } from "../protocol.ts";
import { delegatePrograms, runProgramsOf } from "./node-programs.ts";

const workerThreads = process.getBuiltinModule("node:worker_threads");
type Worker = InstanceType<typeof workerThreads.Worker>;

function findWorkerFile(): string {
  const folder = typeof __dirname === "string" ? __dirname : ".";
  const path = process.getBuiltinModule("node:path").resolve(folder, "pillow-ts-pool-worker.cjs");
  if (folder !== "." && process.getBuiltinModule("node:fs").existsSync(path)) return path;
  throw new WorkerError(
    "the pool cannot find the file of its worker, which a bundler leaves behind; " +
      'keep "pillow-ts" out of the bundle, or give the pool a worker that calls serve(), as docs/pool.md shows',
  );
}

function toHref(module: string | URL): string {
  if (module instanceof URL || /^(file|data):/.test(module)) return String(module);
  return process.getBuiltinModule("node:url").pathToFileURL(module).href;
}

function adopt(given: unknown): Thread {
  const worker = given as Worker;
  if (typeof worker?.on !== "function")
    throw new TypeError(`worker must give a Worker of node:worker_threads, not ${show(given)}`);
  const programs = new AbortController();
  runProgramsOf(worker, programs.signal);
  return {
    post: (order, transfer) => worker.postMessage(order, transfer),
    onMessage: (listener) => worker.on("message", listener),
    onEnd(listener) {
      worker.on("error", (error: Error | null) => listener(error?.message ?? String(error), error));
      worker.on("messageerror", (error) => listener(`its answer could not be read: ${error.message}`, error));
      worker.on("exit", (code) => listener(`it exited with code ${code}`));
    },
    keepAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    terminate() {
      programs.abort();
      return worker.terminate();
    },
  };
}

/** The pool's own timer must fire first. */
const GRACE_MS = 500;

/** Deno's `terminate` waits for synchronous code to return, but the timeout of a script interrupts it. */
function watch(work: () => unknown, limit: number): unknown {
  const timeout = Math.ceil(limit) + GRACE_MS;
  if (timeout >= 2 ** 31) return work();
  try {
    return process.getBuiltinModule("node:vm").runInNewContext("work()", { work }, { timeout });
  } catch (error) {
    // Code that was cut off may have left anything half done.
    if ((error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") process.exit(1);
    throw error;
  }
}

function parent(): Parent | null {
  const port = workerThreads.parentPort;
  if (!port) return null;
  delegatePrograms(port);
  // The pool's thread gives the warnings, so that its listeners hear them, and each comes once for all workers.
  const warnings: Warning[] = [];
  const printer = process.listeners("warning").find(({ name }) => name === "onWarning");
  if (printer) process.off("warning", printer);
  process.on("warning", ({ message, name }) => warnings.push([message, name]));
  return {
    post: (report, transfer) => port.postMessage(report, transfer),
    onMessage: (listener) => port.on("message", listener),
    onEnd: (listener) =>
      port.on("messageerror", (error) => listener(`it could not read its job: ${error.message}`)),
    takeWarnings: () => new Promise((resolve) => process.nextTick(() => resolve(warnings.splice(0)))),
    ...(process.versions.deno && { watch }),
  };
}

export const threads: Threads = {
  // Deno would ask for a permission before it lets `node:os` tell.
  countCores: () =>
    globalThis.navigator?.hardwareConcurrency ?? process.getBuiltinModule("node:os").availableParallelism(),
  start: (module) =>
    new workerThreads.Worker(findWorkerFile(), { workerData: { module: module && toHref(module) } }),
  adopt,
  parent,
};
