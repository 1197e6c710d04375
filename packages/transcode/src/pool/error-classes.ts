// Cloning an error keeps only JavaScript's own classes, and drops properties such as `code`.

import { show } from "@pillow-ts/core/plugin";
import * as library from "pillow-ts/slim";

type ErrorClass = new (message: string) => Error;

/** By name, since minifiers rename classes. A subclass comes before its base. */
const CLASSES: Record<string, ErrorClass> = {
  FileNotFoundError: library.FileNotFoundError,
  UnidentifiedImageError: library.UnidentifiedImageError,
  OSError: library.OSError,
  NotImplementedError: library.NotImplementedError,
  RuntimeError: library.RuntimeError,
  DecompressionBombError: library.DecompressionBombError,
  EOFError: library.EOFError,
  IndexError: library.IndexError,
  KeyError: library.KeyError,
  MemoryError: library.MemoryError,
  OverflowError: library.OverflowError,
  ValueError: library.ValueError,
  ZeroDivisionError: library.ZeroDivisionError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  Error,
};

export interface ErrorMessage {
  /** The nearest class that both threads have. */
  kind: string;
  message: string;
  /** Those that `console.log` shows in its own way, and `Object.keys` does not list. */
  hidden: { name: string; stack?: string; cause?: unknown };
  properties: Record<string, unknown>;
}

/** Looking at ImageCms loads it, so that waits for an error of its own. */
const CMS_ERROR = "PyCMSError";

const isSimple = (value: unknown): boolean => Object(value) !== value && typeof value !== "symbol";

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : show(thrown);

/** Leaves out the properties that are objects: one that cannot be cloned would cost the whole error. */
export function toErrorMessage(error: Error, outer: readonly unknown[] = []): ErrorMessage {
  const { name, message, stack, cause } = error;
  const kind = name === CMS_ERROR ? name : Object.keys(CLASSES).find((key) => error instanceof CLASSES[key]);
  const chain = [...outer, error];
  const hidden: ErrorMessage["hidden"] = { name, stack };
  if (cause instanceof Error && !chain.includes(cause)) hidden.cause = toErrorMessage(cause, chain);
  else if (cause !== undefined && isSimple(cause)) hidden.cause = cause;
  const properties = Object.fromEntries(Object.entries(error).filter(([, value]) => isSimple(value)));
  return { kind: kind ?? "Error", message, hidden, properties };
}

export function fromErrorMessage({ kind, message, hidden, properties }: ErrorMessage): Error {
  const error = new (kind === CMS_ERROR ? library.ImageCms.PyCMSError : CLASSES[kind])(message);
  for (const [key, held] of Object.entries(hidden)) {
    const value = key !== "cause" || isSimple(held) ? held : fromErrorMessage(held as ErrorMessage);
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  return Object.assign(error, properties);
}
