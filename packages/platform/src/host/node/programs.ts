import type { ProgramLimits, ProgramResult } from "../host.ts";
import { fs, path } from "./builtins.ts";
import { readVariable } from "./environment.ts";
import { codeOf, withOSError } from "./system-error.ts";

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

export function run(program: string, args: readonly string[], limits: ProgramLimits): ProgramResult {
  const folder = path.dirname(
    withOSError("make a temporary folder for", program, () => temporaryPath("file")),
  );
  try {
    const passed = Object.fromEntries(limits.variables.map((name) => [name, readVariable(name)]));
    const { error, status, pid, stdout, stderr } = process
      .getBuiltinModule("node:child_process")
      .spawnSync(program, args, {
        input: limits.input,
        env: { ...passed, TMPDIR: folder, TEMP: folder },
        maxBuffer: Math.ceil(limits.maxBytes),
        timeout: limits.timeLimit,
        killSignal: "SIGKILL",
        windowsHide: true,
      });
    if (!pid) return { ending: "not started", output: new Uint8Array(0), messages: new Uint8Array(0) };
    const code = error && codeOf(error);
    const stopped = code === "ETIMEDOUT" ? "out of time" : code === "ENOBUFS" ? "too much output" : null;
    return { ending: stopped ?? (status === 0 ? "done" : "failed"), output: stdout, messages: stderr };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A path in a new folder that only this user can read. */
export function temporaryPath(name: string): string {
  return path.join(
    fs.mkdtempSync(path.join(process.getBuiltinModule("node:os").tmpdir(), "pillow-ts-")),
    name,
  );
}
