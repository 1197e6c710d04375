// Runs each example that the manual follows with pictures of its results, and keeps those files.
// From the root: `npx tsx docs/figures/examples.ts`.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { prepareExampleFolder } from "../../packages/api/test/example-folder.ts";
import { manualExamples } from "../../packages/api/test/examples.ts";

const root = process.cwd();
for (const { name, source, pictures } of manualExamples()) {
  if (pictures.length === 0) continue;
  const folder = resolve("output/examples", name.replace(/\W/g, "-"));
  rmSync(folder, { recursive: true, force: true });
  prepareExampleFolder(folder);
  writeFileSync(join(folder, "example.ts"), source);
  process.chdir(folder);
  await import(pathToFileURL("example.ts").href);
  process.chdir(root);
  for (const picture of pictures) cpSync(join(folder, basename(picture)), picture);
}
