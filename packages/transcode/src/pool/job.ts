import type { Thread } from "./protocol.ts";

/** One call, from when the pool accepts it until it is settled. */
export interface Job {
  /** A function of the user's module, or null for `transcode`. */
  readonly name: string | null;
  readonly args: readonly unknown[];
  readonly signal?: AbortSignal | null;
  readonly timeout: number;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** While it runs. */
  thread?: Thread;
  timer?: ReturnType<typeof setTimeout>;
}

/** Listens once to each signal, however many jobs share it: Node takes more than ten listeners for a leak. */
export class AbortWatch {
  readonly #jobs = new Map<AbortSignal, Set<Job>>();
  readonly #onAbort: (event: Event) => void;

  constructor(abort: (jobs: Job[], reason: unknown) => void) {
    this.#onAbort = ({ target }) => {
      const signal = target as AbortSignal;
      abort([...(this.#jobs.get(signal) ?? [])], signal.reason);
    };
  }

  add(job: Job): void {
    if (!job.signal) return;
    const jobs = this.#jobs.get(job.signal) ?? new Set();
    if (jobs.size === 0) job.signal.addEventListener("abort", this.#onAbort);
    this.#jobs.set(job.signal, jobs.add(job));
  }

  delete(job: Job): void {
    const jobs = job.signal && this.#jobs.get(job.signal);
    if (!job.signal || !jobs?.delete(job) || jobs.size > 0) return;
    this.#jobs.delete(job.signal);
    job.signal.removeEventListener("abort", this.#onAbort);
  }
}
