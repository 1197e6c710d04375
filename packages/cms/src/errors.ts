import { OSError, ValueError } from "@pillow-ts/core";

/** What ImageCms's functions throw for a bad profile, mode or argument. `cause` holds the first error. */
export class PyCMSError extends Error {
  /** The name of the class, for logs. */
  override name = "PyCMSError";
}

const isRefusal = (error: unknown): error is Error => error instanceof OSError || error instanceof ValueError;

/** Whether a profile is to blame, and not the system. */
export const isDamage = (error: unknown): error is Error => isRefusal(error) && !("code" in error);

/** Runs `work`, and gives its refusals the one class that Pillow's functions have. */
export function reporting<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw isRefusal(cause) || cause instanceof TypeError ? new PyCMSError(cause.message, { cause }) : cause;
  }
}
