/** Every thread is busy, and `maxQueue` jobs are waiting already. The job was not begun. */
export class QueueFullError extends Error {
  /** The name of the class, for logs. */
  override name = "QueueFullError";
}

/** A job ran for longer than its `timeout`, and was stopped. */
export class TimeoutError extends Error {
  /** The name of the class, for logs. */
  override name = "TimeoutError";
}

/** A worker could not start, or ended in the middle of a job. `cause` holds its error, if it had one. */
export class WorkerError extends Error {
  /** The name of the class, for logs. */
  override name = "WorkerError";
}
