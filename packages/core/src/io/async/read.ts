import {
  asBytes,
  type BytesLike,
  concatBytes,
  host,
  isBytesLike,
  isPath,
  OSError,
  show,
} from "@pillow-ts/platform";

/** A path, bytes, a Blob or File, a Response, a web stream, a Node stream, or any async iterable of bytes. */
export type AsyncSource =
  string | URL | BytesLike | Blob | Response | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Chunks of a source, and the way to tell it that no more are wanted. */
interface Chunks {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): unknown;
  /** The length that the source claims, where it does. */
  declared?: number;
}

function fromWebStream(stream: ReadableStream<Uint8Array>, declared?: number): Chunks {
  const reader = stream.getReader();
  return { next: () => reader.read(), cancel: () => reader.cancel(), declared };
}

function fromIterable(iterable: AsyncIterable<unknown> & { destroy?(): void }): Chunks {
  const iterator = iterable[Symbol.asyncIterator]();
  // A stalled Node stream heeds only `destroy`.
  return {
    next: () => iterator.next(),
    cancel: () => (iterable.destroy ? iterable.destroy() : iterator.return?.()),
  };
}

function fromResponse(response: Response): Chunks {
  if (!response.ok) {
    void response.body?.cancel().catch(() => {});
    throw new OSError(
      `cannot open a response with status ${`${response.status} ${response.statusText}`.trim()}`,
    );
  }
  return chunksOf(response.body ?? new Blob(), Number(response.headers.get("content-length")));
}

function chunksOf(source: Exclude<AsyncSource, BytesLike>, declared?: number): Chunks {
  if (isPath(source)) return fromIterable(host.streamFile(host.toPath(source)));
  if (typeof source === "object" && source !== null) {
    if ("ok" in source && "body" in source) return fromResponse(source);
    if ("stream" in source && "size" in source) return fromWebStream(source.stream(), source.size);
    if ("getReader" in source) return fromWebStream(source, declared);
    if (Symbol.asyncIterator in source) return fromIterable(source);
  }
  throw new TypeError(`cannot open ${show(source)}; pass a path, bytes, a Blob, a Response or a stream`);
}

/** Settles as `work` does, unless the signal aborts first. */
export async function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal | null): Promise<T> {
  if (!signal) return work;
  let onAbort = (): void => {};
  const aborted = new Promise<void>((resolve) =>
    signal.addEventListener("abort", (onAbort = () => resolve())),
  );
  try {
    await Promise.race([work, signal.aborted ? null : aborted]);
    signal.throwIfAborted();
    return await work;
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
}

/** Reads a whole source. It is cancelled as soon as it passes `maxBytes` or the signal aborts. */
export async function readAll(
  source: AsyncSource,
  maxBytes: number,
  signal?: AbortSignal | null,
): Promise<Uint8Array> {
  const checkLength = (length: number): void => {
    if (length <= maxBytes) return;
    throw Object.assign(new OSError(`the file is larger than maxBytes, which is ${maxBytes}`), {
      code: "EFBIG",
    });
  };
  signal?.throwIfAborted();
  if (isBytesLike(source)) {
    checkLength(source.byteLength);
    return asBytes(source, "the source");
  }

  const chunks = chunksOf(source);
  const parts: Uint8Array[] = [];
  try {
    checkLength(chunks.declared || 0);
    for (let length = 0, step; !(step = await unlessAborted(chunks.next(), signal)).done;) {
      const part = asBytes(step.value, "each chunk of the stream");
      checkLength((length += part.length));
      // A source may reuse its buffer for the next chunk.
      parts.push(part.slice());
    }
  } catch (error) {
    Promise.resolve(chunks.cancel()).catch(() => {});
    throw error;
  }
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}
