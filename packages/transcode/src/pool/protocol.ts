// What a pool and its workers say to each other. A worker has one job at a time, so no message needs a number.

import type { Parcel } from "./parcel.ts";
import type { Settings } from "./settings.ts";

export interface Order {
  pool: "order";
  /** A function of the user's module, or null for `transcode`. */
  name: string | null;
  args: Parcel;
  settings: Settings;
  timeout: number;
}

export type Warning = [message: string, category: string];

export interface Answer {
  pool: "returned" | "threw";
  value: Parcel;
  warnings: Warning[];
}

/** A worker that "threw" before it was "ready" could not load its module. */
export type Report = { pool: "ready" } | { pool: "ended"; reason: string } | Answer;

/** The way to another thread. The user's code may send messages of its own over it, and those have no `pool`. */
export interface Port<Outgoing, Incoming> {
  post(message: Outgoing, transfer: ArrayBuffer[]): void;
  onMessage(listener: (message: Incoming | null) => void): void;
}

/** A worker, as the pool sees it. */
export interface Thread extends Port<Order, Report> {
  /** The listener may be called more than once. */
  onEnd(listener: (reason: string, cause?: unknown) => void): void;
  /** Whether the process must stay alive for this worker. */
  keepAlive(isNeeded: boolean): void;
  terminate(): unknown;
}

/** The pool, as a worker sees it. */
export interface Parent extends Port<Report, Order> {
  /** Calls back when this worker cannot go on, for a reason that the runtime does not tell the pool. */
  onEnd(listener: (reason: string) => void): void;
  /** The warnings since the last call, where the runtime lets them be held back. */
  takeWarnings(): Promise<Warning[]>;
  /** Runs work, and ends this worker if that outlasts the timeout. It is for a runtime where the pool cannot. */
  watch?(work: () => unknown, timeout: number): unknown;
}

/** What differs between `node:worker_threads` and Web Workers. */
export interface Threads {
  countCores(): number;
  /** Starts the package's own worker. */
  start(module?: string | URL): unknown;
  adopt(worker: unknown): Thread;
  /** Null outside a worker. */
  parent(): Parent | null;
}
