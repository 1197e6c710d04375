import { FileNotFoundError, OSError } from "../../errors.ts";

/** Runs a file system call, and turns its failure into an OSError that names the user's path. */
export function withOSError<T>(verb: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
    const Kind = code === "ENOENT" ? FileNotFoundError : OSError;
    throw Object.assign(new Kind(`cannot ${verb} "${path}": ${reason}`, { cause }), { code });
  }
}
