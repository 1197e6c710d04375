import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";

/** The name, version and licence of an installed package. */
export function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
}

export const asLegalComment = (text: string): string => `/*!\n${text.replaceAll("*/", "* /")}*/\n`;

/**
 * One CommonJS module that holds what `source` takes from npm packages, under their licences. It runs anywhere.
 * `notices` are those that the packages' licence files lack.
 */
export function bundlePackages(source: string, options: BuildOptions, ...notices: string[]): string {
  const root = process.cwd();
  const { outputFiles, metafile } = buildSync({
    ...options,
    stdin: { contents: source, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    format: "cjs",
    metafile: true,
    write: false,
  });
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return asLegalComment([...Array.from(folders, noticeOf), ...notices].join("\n")) + outputFiles[0].text;
}
