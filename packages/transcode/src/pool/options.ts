import type { TranscodeOptions } from "../options.ts";

/** The options of `new Pool`. */
export interface PoolOptions {
  /** The most workers. Each starts when it is first needed. By default one for each core. */
  threads?: number;
  /** How many jobs may wait for a worker; one more gets a QueueFullError. By default 1,024; null lifts the limit. */
  maxQueue?: number | null;
  /** The `timeout` of jobs that have none of their own. By default there is no limit. */
  timeout?: number | null;
  /**
   * The URL or the path of the module whose exports `run` calls. It is for Node, Bun and Deno, without a bundler. By
   * default none.
   */
  module?: string | URL;
  /**
   * Starts a worker of your own, which calls `serve`: a Web Worker in browsers, and else one of
   * `node:worker_threads`. By default none.
   */
  worker?: () => { terminate(): unknown };
}

/** The options of one job. */
export interface JobOptions {
  /** Aborting rejects the job with the signal's reason, whether it waits or runs. By default none. */
  signal?: AbortSignal | null;
  /** How many milliseconds the job may run, not counting its wait. By default the pool's; null lifts the limit. */
  timeout?: number | null;
}

/** The options of `pool.transcode`: those of `transcode`, those of a job, and a limit for the source. */
export interface PoolTranscodeOptions extends TranscodeOptions, JobOptions {
  /** The most bytes of a source other than a path. By default 256 MB; null lifts the limit. */
  maxBytes?: number | null;
}
