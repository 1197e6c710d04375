import { threads } from "#threads";
import {
  checkInteger,
  checkNumber,
  DEFAULT_MAX_BYTES,
  isPath,
  readAll,
  show,
  withEncodings,
} from "@pillow-ts/core";
import { type AsyncSource, RuntimeError, type TranscodeResult, ValueError } from "pillow-ts/slim";
import type { JobOptions, PoolOptions, PoolTranscodeOptions } from "./options.ts";
import { checkNotMoved, transfer } from "./parcel.ts";
import { Scheduler } from "./scheduler.ts";

type FunctionName<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: never) => unknown ? Name : never;
}[keyof Module] &
  string;
type ArgumentsOf<Work> = Work extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Work> = Work extends (...args: never) => infer Result ? Awaited<Result> : never;

const DEFAULT_MAX_QUEUE = 1024;
/** How long a worker may take to start, unless the pool's timeout is longer. */
const START_MS = 30_000;

function checkCount(value: unknown, name: string, least: number): number {
  if (checkInteger(value, name) >= least) return value as number;
  throw new ValueError(`${name} must be at least ${least}, not ${show(value)}`);
}

function checkTimeout(timeout: unknown): number {
  if (checkNumber(timeout ?? Infinity, "timeout") > 0) return (timeout ?? Infinity) as number;
  throw new ValueError(`timeout must be more than 0 milliseconds, or null for none; not ${show(timeout)}`);
}

function checkNamed<Options>(options: Options, call: string): Options {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return options;
  throw new TypeError(`options of ${call} go by name, in an object; not ${show(options)}`);
}

/** What a worker can open. A path is left for it to read, and a stream is read here. */
async function receive(source: AsyncSource, maxBytes: number, signal?: AbortSignal | null): Promise<unknown> {
  if (isPath(source) && !/^data:/i.test(String(source))) return source;
  checkNotMoved(source);
  const { bytes } = await readAll(source, maxBytes, signal);
  if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer) return source;
  // A promise may have given bytes that are still the caller's.
  return "then" in Object(source) ? bytes : transfer(bytes);
}

/**
 * Does image work on other threads, so that a server or a page keeps answering. An idle pool does not keep the process
 * alive. `Module` is the type of the module whose functions `run` calls, as in `typeof import("./jobs.js")`.
 *
 * @example
 * const pool = new Pool();
 * const { data } = await pool.transcode(bytes, { size: 400, format: "webp" });
 */
export class Pool<Module = Record<string, (...args: unknown[]) => unknown>> {
  /** The most workers that it runs at once. */
  readonly threads: number;
  readonly #scheduler: Scheduler;
  readonly #timeout: number;
  /** Also those whose source is still arriving. */
  readonly #unsettled = new Set<Promise<unknown>>();
  #closing?: Promise<void>;

  constructor(options: PoolOptions = {}) {
    const { module, worker, maxQueue = DEFAULT_MAX_QUEUE, timeout } = checkNamed(options, "new Pool()");
    if (module !== undefined && !isPath(module))
      throw new TypeError(`module must be a URL or a path, not ${show(module)}`);
    if (worker !== undefined && typeof worker !== "function")
      throw new TypeError(`worker must be a function, as in () => new Worker(url); not ${show(worker)}`);
    if (worker && module) throw new TypeError("give a pool a module or a worker, not both");
    this.threads = checkCount(options.threads ?? threads.countCores(), "threads", 1);
    this.#timeout = checkTimeout(timeout);
    this.#scheduler = new Scheduler(
      () => threads.adopt(worker ? worker() : threads.start(module)),
      this.threads,
      maxQueue === null || maxQueue === Infinity ? Infinity : checkCount(maxQueue, "maxQueue", 0),
      Math.max(START_MS, Number.isFinite(this.#timeout) ? this.#timeout : 0),
    );
  }

  /** How many jobs are running or waiting for a worker. */
  get pending(): number {
    return this.#scheduler.pending;
  }

  /** `transcode` on a worker. The source is anything that `Image.openAsync` takes, such as bytes, a path or a request. */
  transcode(source: AsyncSource, options: PoolTranscodeOptions = {}): Promise<TranscodeResult> {
    return this.#accept(async () => {
      const { signal, timeout, maxBytes = DEFAULT_MAX_BYTES, ...rest } = checkNamed(options, "transcode()");
      const limits = this.#limits({ signal, timeout });
      // An upload that would be refused is not worth reading.
      this.#scheduler.checkRoom();
      const file = await receive(source, checkNumber(maxBytes ?? Infinity, "maxBytes"), signal);
      const result = await this.#scheduler.submit({ name: null, args: [file, rest], ...limits });
      withEncodings((result as TranscodeResult).data);
      return result as TranscodeResult;
    });
  }

  /**
   * Calls a function of the pool's module on a worker. Arguments and the result may hold images, bytes, and whatever
   * `structuredClone` takes.
   *
   * @example
   * const card = await pool.run("caption", [im, "Hello"], { timeout: 5000 });
   */
  run<Name extends FunctionName<Module>>(
    name: Name,
    ...rest: [] extends ArgumentsOf<Module[Name]>
      ? [args?: ArgumentsOf<Module[Name]>, options?: JobOptions]
      : [args: ArgumentsOf<Module[Name]>, options?: JobOptions]
  ): Promise<ResultOf<Module[Name]>>;
  run(name: unknown, args: unknown = [], options: JobOptions = {}): Promise<unknown> {
    return this.#accept(async () => {
      if (typeof name !== "string")
        throw new TypeError(`run() takes the name of a function, not ${show(name)}`);
      if (!Array.isArray(args))
        throw new TypeError(
          `the arguments of ${name} go in an array, as in run(name, [a, b]); not ${show(args)}`,
        );
      return this.#scheduler.submit({ name, args, ...this.#limits(checkNamed(options, "run()")) });
    });
  }

  /** Refuses new jobs, lets those that it has finish, and then ends the workers. */
  close(): Promise<void> {
    return (this.#closing ??= Promise.allSettled(this.#unsettled).then(() => this.#scheduler.end()));
  }

  /** `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #limits({ signal, timeout }: JobOptions): { signal?: AbortSignal | null; timeout: number } {
    if (signal != null && typeof signal.throwIfAborted !== "function")
      throw new TypeError(`signal must be an AbortSignal, such as controller.signal; not ${show(signal)}`);
    return { signal, timeout: timeout === undefined ? this.#timeout : checkTimeout(timeout) };
  }

  async #accept<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#closing) throw new RuntimeError("the pool is closed; make a new one");
    const outcome = work();
    this.#unsettled.add(outcome);
    try {
      return await outcome;
    } finally {
      this.#unsettled.delete(outcome);
    }
  }
}
