/** A fault in the user's files or flags: it ends the command with its message, and no stack. */
export class UsageError extends Error {}

/** A cell that makes its row unusable. The other rows go on. */
export class BadCell extends Error {}

/** Names the file in an error that is the file's fault. Any other error is ours, and stays as it is. */
export function blame(path: string, error: unknown): unknown {
  if (!(error instanceof UsageError || "syscall" in (error as object))) return error;
  return new UsageError(`cannot read ${path === "-" ? "standard input" : path}: ${(error as Error).message}`);
}
