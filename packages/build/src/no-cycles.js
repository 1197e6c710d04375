// An ESLint rule: no file imports itself at run time, however indirectly. The layers rule out cycles between packages,
// so following relative imports is enough.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";

const RUN_TIME_IMPORT = /^(?:import|export) (?!type )(?:[^;"]* from )?"(\.[^"]*\.ts)";/gm;
const graph = new Map();

function importsOf(file) {
  if (!graph.has(file)) {
    const matches = existsSync(file) ? readFileSync(file, "utf8").matchAll(RUN_TIME_IMPORT) : [];
    graph.set(
      file,
      Array.from(matches, ([, path]) => resolve(dirname(file), path)),
    );
  }
  return graph.get(file);
}

/** The shortest chain of imports from a file back to it, or undefined. */
function findCycle(start) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) {
      if (next === start) return [...chain, start];
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
}

export const noCycles = {
  create: (context) => ({
    Program(node) {
      graph.delete(context.filename);
      const names = findCycle(context.filename)?.map((file) => basename(file));
      if (names)
        context.report({ node, loc: { line: 1, column: 0 }, message: `Import cycle: ${names.join(" > ")}` });
    },
  }),
};
