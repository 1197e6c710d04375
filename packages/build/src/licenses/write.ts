import { readFileSync, writeFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { noticeOf } from "../bundle.ts";
import { BINARIES, OTHERS } from "./notices.ts";
import { APACHE_2 } from "./terms.ts";

/** The notices that head the generated modules. A loader's has nothing that its binary's lacks. */
function headers(): string[] {
  return globSync("packages/*/lazy/generated/*.cjs", { ignore: "**/*-glue.cjs" })
    .sort()
    .flatMap((path) => /^\/\*!(.*?)\*\//s.exec(readFileSync(path, "utf8"))?.[1] ?? []);
}

/** One file with every notice, for whoever passes the package on, or a bundle of it. */
export function writeLicenses(bundled: readonly string[]): void {
  const packages = bundled.map((name) => noticeOf(`node_modules/${name}`));
  const notices = new Set([
    ...Object.values(BINARIES).flat(),
    ...packages,
    ...headers(),
    ...OTHERS,
    APACHE_2,
  ]);
  const texts = Array.from(notices, (text) => `${text.trim()}\n`);
  writeFileSync("dist/licenses.txt", texts.join(`\n${"=".repeat(80)}\n\n`));
}
