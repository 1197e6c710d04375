import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { writeGenerated } from "../embed.ts";

const root = process.cwd();

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
}

/**
 * fontkit's build for Node reads tables from files beside itself, which a single-file bundle leaves behind.
 * Its build for browsers holds them inline and runs anywhere, so that is the one we ship.
 */
function bundleFontkit(): void {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents:
        'export * as fontkit from "fontkit"; export * as shapingParts from "fontkit/shapers/DefaultShaper";',
      resolveDir: root,
    },
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    format: "cjs",
    minifyWhitespace: true,
    metafile: true,
    write: false,
  });
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = Array.from(folders, (folder) => notice(join(root, folder))).join("\n");
  writeGenerated(
    "font/lazy/generated/fontkit.cjs",
    `/*!\n${notices.replaceAll("*/", "* /")}*/\n${outputFiles[0].text}`,
  );
}

bundleFontkit();
