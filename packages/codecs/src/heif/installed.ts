// Finds libheif-js at run time, by a way that no bundler follows: it must stay out of bundles, and they must build
// without it.

import type { LibheifFactory } from "./libheif.ts";

const LOADER = "libheif-js/libheif-wasm/libheif.js";

export function findInstalled(): [LibheifFactory, WebAssembly.Module] | null {
  const { process } = globalThis as Partial<typeof globalThis>;
  if (!process?.getBuiltinModule) return null;
  // A bundle that is an ES module has no name of its own, but it is usually the program.
  for (const origin of [typeof __filename === "string" ? __filename : undefined, process.argv[1]]) {
    let load: NodeJS.Require, path: string;
    try {
      load = process.getBuiltinModule("node:module").createRequire(origin ?? "");
      path = load.resolve(LOADER);
    } catch {
      continue;
    }
    const wasm = process.getBuiltinModule("node:fs").readFileSync(path.replace(/js$/, "wasm"));
    return [load(path) as LibheifFactory, new WebAssembly.Module(wasm)];
  }
  return null;
}
