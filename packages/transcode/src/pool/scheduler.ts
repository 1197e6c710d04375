// Hands jobs to workers, first come first served. A worker gets a job only once it says that it is ready, and only one.
// Work is synchronous, so the one way to stop a running job is to end its worker; the next job starts another.

import { settings, warn } from "@pillow-ts/core";
import { messageOf } from "./error-classes.ts";
import { QueueFullError, TimeoutError, WorkerError } from "./errors.ts";
import { AbortWatch, type Job } from "./job.ts";
import { pack, unpack } from "./parcel.ts";
import type { Answer, Report, Thread } from "./protocol.ts";

/** Starting a worker holds the calling thread for a moment, so those of a large machine start in turns. */
const MAX_STARTING = 4;
/** A longer delay makes a timer fire at once. */
const MAX_DELAY = 2 ** 31 - 1;
/** The time of a start is counted in ticks, so that a worker is not blamed for a while in which this thread was busy. */
const TICK_MS = 1000;

export class Scheduler {
  readonly #spawn: () => Thread;
  readonly #maxThreads: number;
  readonly #maxQueue: number;
  readonly #maxStartMs: number;
  readonly #queue = new Set<Job>();
  /** With the milliseconds that jobs have waited for each. */
  readonly #starting = new Map<Thread, number>();
  #clock?: ReturnType<typeof setInterval>;
  /** The last to finish is the first to go on, since its code and its memory are warm. */
  #idle: Thread[] = [];
  readonly #busy = new Map<Thread, Job>();
  readonly #aborts = new AbortWatch((jobs, reason) => {
    for (const job of jobs) this.#stop(job, reason);
    this.#dispatch();
  });

  constructor(spawn: () => Thread, maxThreads: number, maxQueue: number, maxStartMs: number) {
    this.#spawn = spawn;
    this.#maxThreads = maxThreads;
    this.#maxQueue = maxQueue;
    this.#maxStartMs = maxStartMs;
  }

  get pending(): number {
    return this.#queue.size + this.#busy.size;
  }

  checkRoom(): void {
    if (this.pending < this.#maxThreads + this.#maxQueue) return;
    throw new QueueFullError(
      `the pool is busy, and its queue of ${this.#maxQueue} jobs is full; try again later, or raise maxQueue`,
    );
  }

  submit(call: Omit<Job, "resolve" | "reject">): Promise<unknown> {
    return new Promise((resolve, reject) => {
      call.signal?.throwIfAborted();
      this.checkRoom();
      const job = { ...call, resolve, reject };
      this.#aborts.add(job);
      this.#queue.add(job);
      this.#dispatch();
    });
  }

  /** Ends the workers, once there are no jobs. */
  async end(): Promise<void> {
    await Promise.all([...this.#starting.keys(), ...this.#idle].map((thread) => this.#dismiss(thread)));
  }

  #dispatch(): void {
    for (const job of this.#queue) {
      const thread = this.#idle.pop();
      if (!thread) break;
      this.#begin(job, thread);
    }
    const wanted = Math.min(this.#queue.size, this.#maxThreads - this.#busy.size, MAX_STARTING);
    for (let count = this.#starting.size; count < wanted && this.#queue.size > 0; count++) this.#start();
    this.#watchStarts();
  }

  /** A worker that is starting matters only while a job waits. */
  #watchStarts(): void {
    const isAwaited = this.#queue.size > 0 && this.#starting.size > 0;
    for (const thread of this.#starting.keys()) thread.keepAlive(isAwaited);
    if (!isAwaited) clearInterval(this.#clock);
    this.#clock = isAwaited ? (this.#clock ?? setInterval(() => this.#tick(), TICK_MS)) : undefined;
  }

  #tick(): void {
    for (const [thread, before] of this.#starting) {
      const waited = before + TICK_MS;
      if (waited < this.#maxStartMs) this.#starting.set(thread, waited);
      else
        this.#lose(
          thread,
          `it was not ready within ${waited} ms; its module must finish loading, and a worker of your own must call serve()`,
        );
    }
  }

  #start(): void {
    try {
      const thread = this.#spawn();
      thread.onMessage((report) => report && this.#hear(thread, report));
      thread.onEnd((reason, cause) => this.#lose(thread, reason, cause));
      this.#starting.set(thread, 0);
    } catch (error) {
      this.#failUnlessOthersWork(error);
    }
  }

  #begin(job: Job, thread: Thread): void {
    const { name, timeout } = job;
    try {
      const [args, buffers] = pack(job.args);
      thread.post({ pool: "order", name, args, settings, timeout }, buffers);
    } catch (error) {
      this.#idle.push(thread);
      return this.#stop(job, error);
    }
    this.#queue.delete(job);
    this.#busy.set((job.thread = thread), job);
    thread.keepAlive(true);
    if (timeout > MAX_DELAY) return;
    job.timer = setTimeout(() => {
      this.#stop(job, new TimeoutError(`${name ?? "transcode"} was stopped at its timeout of ${timeout} ms`));
      this.#dispatch();
    }, timeout);
  }

  #hear(thread: Thread, report: Report): void {
    if (report.pool === "ended") this.#lose(thread, report.reason);
    else if (report.pool === "returned" || report.pool === "threw") this.#settle(thread, report);
    else if (report.pool === "ready" && this.#starting.delete(thread)) this.#release(thread);
  }

  #settle(thread: Thread, answer: Answer): void {
    let outcome: unknown;
    try {
      for (const warning of answer.warnings) warn(...warning);
      outcome = unpack(answer.value);
    } catch (error) {
      return this.#lose(thread, `its answer could not be read: ${messageOf(error)}`, error);
    }
    const job = this.#busy.get(thread);
    if (!job)
      return this.#lose(thread, outcome instanceof Error ? String(outcome) : messageOf(outcome), outcome);
    this.#forget(job);
    (answer.pool === "returned" ? job.resolve : job.reject)(outcome);
    this.#release(thread);
  }

  #release(thread: Thread): void {
    thread.keepAlive(false);
    this.#idle.push(thread);
    this.#dispatch();
  }

  #lose(thread: Thread, reason: string, cause?: unknown): void {
    const [job, wasStarting] = [this.#busy.get(thread), this.#starting.has(thread)];
    if (!job && !wasStarting && !this.#idle.includes(thread)) return;
    const what = job ? `ended in the middle of ${job.name ?? "transcode"}` : "could not start";
    const error = new WorkerError(`a worker ${what}: ${reason}`, cause === undefined ? {} : { cause });
    if (job) this.#stop(job, error);
    else void this.#dismiss(thread);
    if (wasStarting) this.#failUnlessOthersWork(error);
    else this.#dispatch();
  }

  /** What keeps one worker from starting would keep the next, so trying again is left to the next job. */
  #failUnlessOthersWork(error: unknown): void {
    if (this.#busy.size + this.#starting.size > 0) return;
    for (const job of this.#queue) this.#stop(job, error);
    this.#watchStarts();
  }

  #stop(job: Job, error: unknown): void {
    this.#forget(job);
    if (job.thread) void this.#dismiss(job.thread);
    job.reject(error);
  }

  #forget(job: Job): void {
    clearTimeout(job.timer);
    this.#aborts.delete(job);
    this.#queue.delete(job);
    if (job.thread) this.#busy.delete(job.thread);
  }

  async #dismiss(thread: Thread): Promise<void> {
    this.#starting.delete(thread);
    this.#idle = this.#idle.filter((other) => other !== thread);
    await thread.terminate();
  }
}
