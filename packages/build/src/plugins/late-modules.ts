// Node takes longer to scan the whole library than a small job takes to run. So in each of a few lists of exports,
//
//   export * as ImageOps from "./ops/index.ts";
//
// becomes
//
//   export const ImageOps = standIn(() => require("./late-ImageOps.cjs"));
//
// and the file that it named becomes that chunk. Such a list may export only objects and types.
import { dirname, resolve } from "node:path";
import type { Rolldown } from "tsdown";

const EXPORT = /^export (?:\* as (\w+)|\{([^}]*)\}) from "([^"]+)";/gm;

export function loadLate(lists: readonly string[]): Rolldown.Plugin {
  const paths = lists.map((list) => resolve(list));
  return {
    name: "load-late",
    resolveId: (id) => (/^\.\/late-\w+\.cjs$/.test(id) ? { id, external: "absolute" } : null),
    transform(source, path) {
      if (!paths.includes(resolve(path))) return null;
      const lines = [...source.matchAll(EXPORT)].flatMap(([, whole, members = "", file]) => {
        const names = whole ? [whole] : (members.replace(/type \w+/g, "").match(/\w+/g) ?? []);
        const fileName = `late-${names[0]}.cjs`;
        this.emitFile({
          type: "chunk",
          id: resolve(dirname(path), file),
          fileName,
          preserveSignature: "strict",
        });
        const load = (name: string): string => `require("./${fileName}")${whole ? "" : `.${name}`}`;
        return names.map((name) => `export const ${name} = standIn(() => ${load(name)});`);
      });
      return [
        `import { standIn } from ${JSON.stringify(resolve("packages/build/src/stand-in.ts"))};`,
        ...lines,
      ].join("\n");
    },
  };
}
