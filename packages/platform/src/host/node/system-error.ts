import { showPath } from "../../arguments/check.ts";
import { FileNotFoundError, OSError } from "../../errors.ts";
import { asMemoryError } from "../../memory/refusal.ts";

/** The system's name for a failure, such as `"ENOENT"`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The failure of a file system call as an OSError that names the user's path. */
export function toOSError(verb: string, path: string, cause: unknown): Error {
  const shortage = asMemoryError(cause, showPath(path), "Image.open reads a file piece by piece");
  if (shortage) return shortage;
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message.slice(0, 300);
  if (code === "ENAMETOOLONG") {
    // The cause is left out, because it repeats the whole text, which is often a file's content.
    const advice = "if this is the content of a file, pass it as bytes or as a data URL";
    return Object.assign(new OSError(`cannot ${verb} ${showPath(path)}: ${reason}; ${advice}`), { code });
  }
  const Kind = code === "ENOENT" ? FileNotFoundError : OSError;
  return Object.assign(new Kind(`cannot ${verb} ${showPath(path)}: ${reason}`, { cause }), { code });
}

export function withOSError<T>(verb: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw cause instanceof OSError ? cause : toOSError(verb, path, cause);
  }
}
