import { show } from "@pillow-ts/core/plugin";
import { WorkerError } from "../errors.ts";
import type { Parent, Port, Thread, Threads } from "../protocol.ts";

function portTo<Outgoing, Incoming>(other: Worker): Port<Outgoing, Incoming> {
  return {
    post: (message, transfer) => other.postMessage(message, transfer),
    onMessage: (listener) => other.addEventListener("message", ({ data }) => listener(data as Incoming)),
  };
}

function start(module?: string | URL): Worker {
  if (typeof Worker === "undefined")
    throw new WorkerError("this runtime has no workers; call transcode() itself");
  if (module)
    throw new TypeError(
      "a bundler cannot follow the option module; give the pool a worker that calls serve()",
    );
  // Bundlers look for exactly this form.
  return new Worker(new URL("./pool-worker.js", import.meta.url), { type: "module" });
}

function adopt(given: unknown): Thread {
  const worker = given as Worker;
  if (typeof worker?.addEventListener !== "function")
    throw new TypeError(`worker must give a Worker, not ${show(given)}`);
  return {
    ...portTo(worker),
    onEnd(listener) {
      worker.addEventListener("error", (event) => {
        // The job's rejection reports it, so the page need not.
        event.preventDefault();
        listener(event.message || "its script did not load");
      });
      worker.addEventListener("messageerror", () => listener("its answer could not be read"));
    },
    keepAlive() {},
    terminate: () => worker.terminate(),
  };
}

function parent(): Parent | null {
  if (!("WorkerGlobalScope" in globalThis)) return null;
  return {
    ...portTo(globalThis as unknown as Worker),
    onEnd(listener) {
      addEventListener("messageerror", () => listener("it could not read its job"));
      // No event tells a page that its worker has closed itself.
      const close = globalThis.close.bind(globalThis);
      globalThis.close = () => {
        listener("it closed itself");
        close();
      };
    },
    // A worker's warnings go to the page's console by themselves.
    takeWarnings: () => Promise.resolve([]),
  };
}

export const threads: Threads = {
  countCores: () => globalThis.navigator?.hardwareConcurrency || 1,
  start,
  adopt,
  parent,
};
