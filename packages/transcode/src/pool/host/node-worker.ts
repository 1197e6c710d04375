// The package's own worker in Node, Bun and Deno.

import { serve } from "../serve.ts";

const { module: href } = process.getBuiltinModule("node:worker_threads").workerData as { module?: string };

/** Node finds only some of the exports of CommonJS by name. All are in its default export. */
async function load(url: string): Promise<object> {
  const exported = (await import(url)) as { default?: object };
  return { ...exported.default, ...exported };
}

serve(href ? load(href) : {});
