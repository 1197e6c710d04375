// Writes every `generated/` folder. It runs from the root, before the bundler and the tests.
import { readdirSync } from "node:fs";

await import("./kernels.ts");
for (const name of readdirSync(new URL("assets/", import.meta.url))) await import(`./assets/${name}`);
// Last, since it runs the codecs, which import what the others wrote.
await import("./format-lists.ts");
