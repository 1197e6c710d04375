// Derives three modules from the one list of formats: their values, their Pillow modules, and a catalogue that
// describes the formats without importing their code.
import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import type { Format } from "@pillow-ts/core";
import { writeGenerated } from "./embed.ts";

const list = (await import("../../codecs/src/index.ts")) as Record<string, unknown>;
const names = [
  ...readFileSync("packages/codecs/src/index.ts", "utf8").matchAll(/^export \{([^}]*)\}/gm),
].flatMap(([, inside]) => inside.match(/(type )?\w+/g) ?? []);
const values = names.filter((name) => /^[a-z]\w*$/.test(name));
const modules = names.filter((name) => !values.includes(name));

function describe(name: string): string {
  const { id, extensions, mime, signature, header, writes } = list[name] as Format;
  if (typeof signature === "function")
    throw new TypeError(`the signature of ${name} must be a pattern, to be copied`);
  const head = Object.entries({ id, extensions, mime, signature, header, writes }).filter(
    ([, value]) => value !== undefined,
  );
  return `  ${name}: ${inspect(Object.fromEntries(head), { depth: null, maxArrayLength: null, breakLength: Infinity, compact: true })},\n`;
}

writeGenerated("codecs/generated/formats.ts", `export { ${values.join(", ")} } from "../src/index.ts";\n`);
writeGenerated("codecs/generated/modules.ts", `export { ${modules.join(", ")} } from "../src/index.ts";\n`);
writeGenerated(
  "codecs/generated/catalogue.ts",
  `import type { Catalogue } from "@pillow-ts/core";\nexport const catalogue: Catalogue = {\n${values.map(describe).join("")}};\n`,
);
