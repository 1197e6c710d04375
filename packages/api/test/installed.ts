import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** Packs the built library and unpacks it in an empty project, with links in place of a network. */
export function installTarball() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "pillow-ts-installed-")));
  const packed = execFileSync(
    "npm",
    ["pack", "--ignore-scripts", "--silent", "--pack-destination", project],
    { encoding: "utf8" },
  );
  const tarball = join(project, packed.trim().split("\n").at(-1)!);
  const folder = join(project, "node_modules/pillow-ts");
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-xf", tarball, "-C", folder, "--strip-components=1"]);

  // Only what the package declares, so that a missing dependency shows.
  const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  for (const name of [...Object.keys(dependencies), "@types/node"]) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link);
  }
  return { project, tarball };
}
