import type { Job, Outcome } from "./messages.ts";

/** Runs one recipe at a time in a worker. A recipe may loop for ever, so stopping one ends its worker. */
export class Runner {
  #worker: Worker | null = null;
  #settle: ((outcome: Outcome | null) => void) | null = null;

  get busy(): boolean {
    return this.#settle !== null;
  }

  /** Gives null if the job is stopped, or if a later one takes its place. */
  run(job: Job): Promise<Outcome | null> {
    this.stop();
    this.#worker ??= this.#start();
    this.#worker.postMessage(job);
    return new Promise((resolve) => (this.#settle = resolve));
  }

  stop(): void {
    if (this.busy) this.#abandon(null);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker/main.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.#finish(data);
    worker.onerror = ({ message }) => {
      const failure = { message: message || "The worker could not start", line: null };
      this.#abandon({ files: [], log: [], failure, milliseconds: 0 });
    };
    return worker;
  }

  #abandon(outcome: Outcome | null): void {
    this.#worker?.terminate();
    this.#worker = null;
    this.#finish(outcome);
  }

  #finish(outcome: Outcome | null): void {
    this.#settle?.(outcome);
    this.#settle = null;
  }
}
