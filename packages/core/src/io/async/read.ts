import {
  asBytes,
  type BytesLike,
  concatBytes,
  dataUrlBytes,
  host,
  isBytesLike,
  isPath,
  orMemoryError,
  OSError,
} from "@pillow-ts/platform";
import { quietly, unlessAborted } from "./abort.ts";
import { inflowOf, type NodeReadable } from "./inflow.ts";

type ReadySource =
  | string
  | URL
  | BytesLike
  | Blob
  | Request
  | Response
  | ReadableStream<Uint8Array>
  | NodeReadable
  | AsyncIterable<Uint8Array>;

/**
 * A path, a data URL, bytes, a Blob or File, a Request, a Response, a web stream, a Node stream, any async iterable
 * of bytes, or a promise of one of these.
 */
export type AsyncSource = ReadySource | PromiseLike<ReadySource>;

function isPromise(source: AsyncSource): source is PromiseLike<ReadySource> {
  // What is both, as the requests of some HTTP clients are, is read as the stream.
  return "then" in Object(source) && !("pipe" in Object(source) || Symbol.asyncIterator in Object(source));
}

async function arrivalOf(
  promise: PromiseLike<ReadySource>,
  signal?: AbortSignal | null,
): Promise<ReadySource> {
  const arrival = Promise.resolve(promise);
  try {
    return await unlessAborted(arrival, signal);
  } catch (error) {
    // What arrives after an abort has nobody else to release it.
    quietly(async () => inflowOf(await arrival).cancel());
    throw error;
  }
}

function checkLength(length: number, maxBytes: number): void {
  if (length <= maxBytes) return;
  throw Object.assign(new OSError(`the file is larger than maxBytes, which is ${maxBytes}`), {
    code: "EFBIG",
  });
}

/** Reads a whole source. It is cancelled as soon as it passes `maxBytes` or the signal aborts. */
export async function readAll(
  given: AsyncSource,
  maxBytes: number,
  signal?: AbortSignal | null,
): Promise<{ bytes: Uint8Array; filename: string }> {
  const source = isPromise(given) ? await arrivalOf(given, signal) : given;
  const atHand = isPath(source) ? dataUrlBytes(source) : source;
  if (isBytesLike(atHand)) {
    signal?.throwIfAborted();
    checkLength(atHand.byteLength, maxBytes);
    return { bytes: asBytes(atHand, "the source"), filename: "" };
  }

  const inflow = inflowOf(source);
  const parts: Uint8Array[] = [];
  let length = 0;
  const take = (chunk: unknown): void => {
    const part = asBytes(chunk, "each chunk of the stream");
    checkLength((length += part.length), maxBytes);
    // A source may reuse its buffer for the next chunk.
    parts.push(holding(() => part.slice()));
  };
  try {
    signal?.throwIfAborted();
    checkLength(inflow.declared || 0, maxBytes);
    await unlessAborted(inflow.drain(take), signal);
  } catch (error) {
    quietly(() => inflow.cancel());
    throw error;
  }
  const bytes = parts.length === 1 ? parts[0] : holding(() => concatBytes(parts));
  return { bytes, filename: isPath(source) ? host.toPath(source) : "" };
}

function holding(build: () => Uint8Array): Uint8Array {
  return orMemoryError("the whole file", "Image.open reads one on disk piece by piece", build);
}
