import { fs, path } from "./builtins.ts";
import { readVariable } from "./environment.ts";

/** The path of a program that is given by path or found on `PATH`, or null. */
export function findProgram(name: string): string | null {
  const folders = (readVariable("PATH") ?? "").split(path.delimiter).filter(Boolean);
  const candidates = name.includes(path.sep) ? [name] : folders.map((folder) => path.join(folder, name));
  return candidates.find((candidate) => fs.existsSync(candidate)) ?? null;
}

/** Starts a program without a shell, and does not wait for it. */
export function launch(program: string, args: readonly string[]): boolean {
  const child = process
    .getBuiltinModule("node:child_process")
    .spawn(program, args, { detached: true, stdio: "ignore" });
  child.on("error", () => {}).unref();
  return child.pid !== undefined;
}

/** A path in a new folder that only this user can read. */
export function temporaryPath(name: string): string {
  return path.join(
    fs.mkdtempSync(path.join(process.getBuiltinModule("node:os").tmpdir(), "pillow-ts-")),
    name,
  );
}
