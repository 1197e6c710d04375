// The engine refuses a buffer or a string that is too large with an error, which becomes a MemoryError here.

import { MemoryError } from "../errors.ts";

/** How V8, JavaScriptCore, SpiderMonkey and Node say that a buffer or a string cannot be had. */
const REFUSAL =
  /allocat|out of memory|memory\.grow|invalid string length|string longer than|greater than 2 GiB|length: \d{10}|length too large/i;

/** The MemoryError for an engine's refusal of memory, or null for any other error. */
export function asMemoryError(cause: unknown, what: string, advice: string): MemoryError | null {
  const { name, code, message } = Object(cause) as Partial<Error & { code: unknown }>;
  if (!(name === "RangeError" || code === "ERR_STRING_TOO_LONG") || !REFUSAL.test(message ?? "")) return null;
  return new MemoryError(`there is not enough memory for ${what}; ${advice}`, { cause });
}

/** Runs `build`, which makes buffers or strings. `advice` is the way out if they cannot be had. */
export function orMemoryError<T>(what: string, advice: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw asMemoryError(error, what, advice) ?? error;
  }
}
