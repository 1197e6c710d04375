// The worker's side of a pool.

import { threads } from "#threads";
import { show } from "@pillow-ts/core/plugin";
import { KeyError, RuntimeError, transcode } from "pillow-ts/slim";
import { messageOf } from "./error-classes.ts";
import { pack, transfer, unpack } from "./parcel.ts";
import type { Answer, Order, Parent } from "./protocol.ts";
import { followSettings } from "./settings.ts";

type Work = (...args: unknown[]) => unknown;

function workNamed(name: string | null, functions: Record<string, unknown>): Work {
  if (name === null) return (...args) => transfer(transcode(...(args as Parameters<typeof transcode>)));
  const names = Object.keys(functions).filter((key) => typeof functions[key] === "function");
  if (names.includes(name)) return (functions[name] as Work).bind(functions);
  const advice = names.length > 0 ? `it has ${names.join(", ")}` : "give the pool a module that exports it";
  throw new KeyError(`the worker has no function ${show(name)}; ${advice}`);
}

async function answer(parent: Parent, pool: Answer["pool"], outcome: unknown): Promise<void> {
  const warnings = await parent.takeWarnings();
  try {
    const [value, buffers] = pack(outcome);
    parent.post({ pool, value, warnings }, buffers);
  } catch (cause) {
    const error = new TypeError(`the result cannot leave its worker: ${messageOf(cause)}`, { cause });
    parent.post({ pool: "threw", value: pack(error)[0], warnings }, []);
  }
}

let isServing = false;

/**
 * Makes this worker one of a pool's, for the pool's option `worker`. It does `pool.transcode`, and `pool.run` calls
 * the given functions: usually a module, or the promise of one. By default there are no `functions` but the built-in
 * jobs.
 * @example
 * import * as jobs from "./jobs.js";
 * serve(jobs);
 */
export function serve(functions: object = {}): void {
  // Each job would get two answers, and the second would pass for that of the next job.
  if (isServing)
    throw new RuntimeError("this worker has called serve() already; a pool's module must not call it");
  const parent = threads.parent();
  if (!parent) throw new RuntimeError("serve() must be called in a worker, which a Pool has started");
  isServing = true;
  parent.onEnd((reason) => parent.post({ pool: "ended", reason }, []));

  function listen(loaded: object, parent: Parent): void {
    async function perform({ name, args, settings, timeout }: Order): Promise<unknown> {
      followSettings(settings);
      const work = (): unknown =>
        workNamed(name, loaded as Record<string, unknown>)(...(unpack(args) as unknown[]));
      return await (parent.watch ? parent.watch(work, timeout) : work());
    }
    parent.onMessage((order) => {
      if (order?.pool !== "order") return;
      perform(order).then(
        (result) => answer(parent, "returned", result),
        (error) => answer(parent, "threw", error),
      );
    });
    parent.post({ pool: "ready" }, []);
  }
  Promise.resolve(functions).then(
    (loaded) => listen(loaded, parent),
    (error) => answer(parent, "threw", error),
  );
}
