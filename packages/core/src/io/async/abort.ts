/** Settles as `work` does, unless the signal aborts first. */
export async function unlessAborted<T>(work: PromiseLike<T>, signal?: AbortSignal | null): Promise<T> {
  if (!signal) return work;
  let onAbort = (): void => {};
  const aborted = new Promise<void>((resolve) =>
    signal.addEventListener("abort", (onAbort = () => resolve())),
  );
  try {
    await Promise.race([work, signal.aborted ? null : aborted]);
    signal.throwIfAborted();
    return await work;
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
}

/** Starts a clean-up that nobody waits for, and whose failure must not hide the error that led to it. */
export function quietly(cleanUp: () => unknown): void {
  new Promise((resolve) => resolve(cleanUp())).catch(() => {});
}
