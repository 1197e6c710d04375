import { FileNotFoundError, OSError } from "../../errors.ts";

/** The failure of a file system call as an OSError that names the user's path. */
export function toOSError(verb: string, path: string, cause: unknown): OSError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  const Kind = code === "ENOENT" ? FileNotFoundError : OSError;
  return Object.assign(new Kind(`cannot ${verb} "${path}": ${reason}`, { cause }), { code });
}

export function withOSError<T>(verb: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw toOSError(verb, path, cause);
  }
}
