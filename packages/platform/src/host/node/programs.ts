import type { ChildProcess, ExecFileException, ExecFileOptionsWithBufferEncoding } from "node:child_process";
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

const NOT_STARTED: ProgramResult = {
  ending: "not started",
  output: new Uint8Array(0),
  messages: new Uint8Array(0),
};

function makeFolder(program: string): string {
  return path.dirname(withOSError("make a temporary folder for", program, () => temporaryPath("file")));
}

const removeFolder = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true });

function optionsFor(limits: ProgramLimits, folder: string): ExecFileOptionsWithBufferEncoding {
  return {
    encoding: "buffer",
    env: { ...limits.variables, TMPDIR: folder, TEMP: folder },
    maxBuffer: Math.ceil(limits.maxBytes),
    timeout: limits.timeLimit,
    killSignal: "SIGKILL",
    windowsHide: true,
  };
}

export function run(program: string, args: readonly string[], limits: ProgramLimits): ProgramResult {
  const folder = makeFolder(program);
  try {
    const { error, status, pid, stdout, stderr } = process
      .getBuiltinModule("node:child_process")
      .spawnSync(program, args, { ...optionsFor(limits, folder), encoding: "buffer", input: limits.input });
    if (!pid) return NOT_STARTED;
    const code = error && codeOf(error);
    const stopped = code === "ETIMEDOUT" ? "out of time" : code === "ENOBUFS" ? "too much output" : null;
    return { ending: stopped ?? (status === 0 ? "done" : "failed"), output: stdout, messages: stderr };
  } finally {
    removeFolder(folder);
  }
}

function endingOf(error: ExecFileException | null): ProgramResult["ending"] {
  if (!error) return "done";
  if (error.code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER") return "too much output";
  return error.killed ? "out of time" : "failed";
}

/** How to stop each program that runs, which would otherwise outlive this process. */
const running = new Set<() => void>();
const stopAll = (): void => running.forEach((stop) => stop());

export async function runAsync(
  signal: AbortSignal,
  program: string,
  args: readonly string[],
  limits: ProgramLimits,
): Promise<ProgramResult> {
  signal.throwIfAborted();
  const folder = makeFolder(program);
  let child: ChildProcess | undefined;
  function stop(): void {
    child?.kill("SIGKILL");
    try {
      removeFolder(folder);
    } catch {
      // Windows holds the files of a program until it is gone. There is another try then.
    }
  }
  if (running.size === 0) process.on("exit", stopAll);
  running.add(stop);
  signal.addEventListener("abort", stop);
  try {
    const result = await new Promise<ProgramResult>((resolve) => {
      child = process
        .getBuiltinModule("node:child_process")
        .execFile(program, args, optionsFor(limits, folder), (error, output, messages) =>
          resolve(child?.pid ? { ending: endingOf(error), output, messages } : NOT_STARTED),
        );
      // A program may end before it has read everything.
      child.stdin?.on("error", () => {}).end(limits.input);
    });
    signal.throwIfAborted();
    return result;
  } finally {
    signal.removeEventListener("abort", stop);
    running.delete(stop);
    if (running.size === 0) process.off("exit", stopAll);
    removeFolder(folder);
  }
}

/** A path in a new folder that only this user can read. */
export function temporaryPath(name: string): string {
  return path.join(
    fs.mkdtempSync(path.join(process.getBuiltinModule("node:os").tmpdir(), "pillow-ts-")),
    name,
  );
}
