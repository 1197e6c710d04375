// Node takes longer to scan the whole library than a small job takes to run. So each part below becomes a file
// of its own, and the entry holds stand-ins for its exports, which must all be objects.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Rolldown } from "tsdown";
import { register } from "tsx/esm/api";

const CODECS = "packages/codecs/src";
const formats = readdirSync(CODECS).filter((name) => existsSync(`${CODECS}/${name}/codec.ts`));

const PARTS: Record<string, string[]> = {
  draw: ["packages/draw/src/index.ts"],
  font: ["packages/font/src/public.ts"],
  math: ["packages/math/src/index.ts"],
  toolkit: ["packages/toolkit/src/index.ts"],
  ...Object.fromEntries(
    formats.map((name) => [name, [`${CODECS}/${name}/codec.ts`, `${CODECS}/${name}/public.ts`]]),
  ),
};

const PART = "\0part:";
const STAND_IN = "\0stand-in:";
const literal = (path: string): string => JSON.stringify(resolve(path));

export function splitOffLateParts(): Rolldown.Plugin {
  const partOf = new Map(
    Object.entries(PARTS).flatMap(([name, files]) => files.map((file) => [resolve(file), name])),
  );
  const sources = register({ namespace: "late-parts" });

  async function writeStandIns(file: string): Promise<string> {
    const module = (await sources.import(pathToFileURL(file).href, import.meta.url)) as object;
    const standIns = Object.entries(module).map(([name, value]: [string, object]) => {
      if (typeof value !== "object") throw new TypeError(`${file} exports ${name}, which is no object`);
      const load = `() => require("./${partOf.get(file)}.cjs").${name}`;
      return `export const ${name} = standIn(${JSON.stringify(Object.keys(value))}, ${load});`;
    });
    return [`import { standIn } from ${literal("packages/api/src/stand-in.ts")};`, ...standIns].join("\n");
  }

  return {
    name: "split-off-late-parts",
    buildStart() {
      for (const name of Object.keys(PARTS)) {
        this.emitFile({ type: "chunk", id: PART + name, fileName: `${name}.cjs` });
      }
    },
    async resolveId(source, importer) {
      if (source.startsWith(PART)) return source;
      if (!importer || importer.startsWith(PART)) return null;
      if (importer.startsWith(STAND_IN) && source.endsWith(".cjs"))
        return { id: source, external: "absolute" };
      const file = (await this.resolve(source, importer))?.id ?? "";
      return partOf.has(file) ? STAND_IN + file : null;
    },
    load(id) {
      if (id.startsWith(STAND_IN)) return writeStandIns(id.slice(STAND_IN.length));
      if (!id.startsWith(PART)) return null;
      return PARTS[id.slice(PART.length)].map((file) => `export * from ${literal(file)};`).join("\n");
    },
  };
}
