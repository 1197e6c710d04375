export { QueueFullError, TimeoutError, WorkerError } from "./errors.ts";
export type { JobOptions, PoolOptions, PoolTranscodeOptions } from "./options.ts";
export { transfer } from "./parcel.ts";
export { Pool } from "./pool.ts";
export { serve } from "./serve.ts";
