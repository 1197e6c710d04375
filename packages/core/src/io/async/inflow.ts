// Every kind of asynchronous source, behind one interface.

import { host, isPath, OSError, show, ValueError } from "@pillow-ts/platform";
import { quietly } from "./abort.ts";

export interface Inflow {
  /** The length that the source claims, where it does. */
  readonly declared?: number;
  /** Passes each chunk to `take`. It ends with the source, or with the first error, also one of `take`. */
  drain(take: (chunk: unknown) => void): Promise<void>;
  /** Tells the source that no more is wanted. */
  cancel(): unknown;
}

type Listener = (value?: unknown) => void;

/** A Node stream of any age, or a look-alike. Only `on` can be counted on. */
export interface NodeReadable {
  /** Listens for an event. */
  on(event: string, listener: Listener): unknown;
  /** Only marks the object as a stream. */
  pipe(...args: never[]): unknown;
}

interface ReadableState extends NodeReadable {
  removeListener?(event: string, listener: Listener): unknown;
  listenerCount?(event: string): number;
  read?(): unknown;
  resume?(): unknown;
  destroy?(): unknown;
  readableEnded?: boolean;
  destroyed?: boolean;
  aborted?: boolean;
  errored?: Error | null;
  /** Of an HTTP message. Only a request has a method, and only a server's HTTP/2 stream can respond. */
  headers?: Record<string, unknown>;
  method?: string | null;
  respond?: unknown;
}

function fromNodeStream(stream: ReadableState): Inflow {
  const listeners: [event: string, listener: Listener][] = [];
  const listen = (event: string, listener: Listener): void => {
    listeners.push([event, listener]);
    stream.on(event, listener);
  };
  const detach = (): void => listeners.splice(0).forEach((entry) => stream.removeListener?.(...entry));
  // This listener stays: a stream may still fail after we have left, and an error that nobody hears ends the process.
  stream.on("error", () => {});

  // Node's own iterator destroys the stream at its end, and with it the way back of a duplex.
  const drain: Inflow["drain"] = (take) =>
    new Promise<void>((resolve, reject) => {
      const fail: Listener = reject;
      const cutShort = (): void => {
        const error = new OSError("the stream closed before the whole file had arrived");
        reject(stream.errored ?? Object.assign(error, { code: "ERR_STREAM_PREMATURE_CLOSE" }));
      };
      if (stream.readableEnded && !stream.aborted) return resolve();
      if (stream.destroyed || stream.aborted) return cutShort();
      listen("error", fail);
      listen("end", () => resolve());
      listen("close", cutShort);
      // An HTTP/2 request that is cut off goes on to end as if it were whole.
      listen("aborted", cutShort);
      listen("data", (chunk) => {
        try {
          take(chunk);
        } catch (error) {
          detach();
          fail(error);
        }
      });
      // While anyone listens for "readable", a stream flows only as it is read.
      const pull = (): void => {
        while (stream.read?.() != null);
      };
      if (!stream.listenerCount?.("readable")) return void stream.resume?.();
      listen("readable", pull);
      pull();
    }).finally(detach);

  return {
    declared: Number(stream.headers?.["content-length"]),
    drain,
    cancel() {
      detach();
      // The answer needs the connection, so the rest of a request is discarded, as Node does with one that is not read.
      const awaitsAnswer = (stream.headers && stream.method) || stream.respond;
      return awaitsAnswer ? stream.resume?.() : stream.destroy?.();
    },
  };
}

function fromWebStream(stream: ReadableStream<unknown>): Inflow {
  if (stream.locked) throw new TypeError("cannot open a stream that has another reader; tee() it first");
  const reader = stream.getReader();
  return {
    async drain(take) {
      for (let step; !(step = await reader.read()).done;) take(step.value);
      reader.releaseLock();
    },
    cancel() {
      quietly(() => reader.cancel());
      reader.releaseLock();
    },
  };
}

function fromIterable(iterable: AsyncIterable<unknown>, interrupt?: () => unknown): Inflow {
  const iterator = iterable[Symbol.asyncIterator]();
  let isWanted = true;
  return {
    async drain(take) {
      for (let step; isWanted && !(step = await iterator.next()).done;) take(step.value);
    },
    cancel() {
      isWanted = false;
      // A generator heeds `return` only once its pending step is over.
      interrupt?.();
      return iterator.return?.();
    },
  };
}

function fromPath(path: string): Inflow {
  const controller = new AbortController();
  return fromIterable(host.streamFile(path, controller.signal), () => controller.abort());
}

function fromMessage(message: Request | Response): Inflow {
  if ("ok" in message && !message.ok) {
    quietly(() => inflowOf(message.body).cancel());
    throw new OSError(
      `cannot open a response with status ${`${message.status} ${message.statusText}`.trim()}`,
    );
  }
  if (message.bodyUsed) throw new TypeError("cannot open a body that has been read; clone() it before that");
  if (!("ok" in message) && message.headers.get("content-type")?.startsWith("multipart/form-data")) {
    throw new ValueError(
      "the request holds a form; pass the file that (await request.formData()).get(name) gives",
    );
  }
  return { ...inflowOf(message.body ?? new Blob()), declared: Number(message.headers.get("content-length")) };
}

export function inflowOf(source: unknown): Inflow {
  if (isPath(source)) return fromPath(host.toPath(source));
  if (typeof source === "object" && source !== null) {
    // Streams come first, since frameworks hang a `body` on a Node request.
    if ("pipe" in source && "on" in source) return fromNodeStream(source as NodeReadable);
    if ("getReader" in source) return fromWebStream(source as ReadableStream);
    if ("body" in source && ("bodyUsed" in source || "ok" in source)) return fromMessage(source as Request);
    if ("stream" in source && "size" in source)
      return { ...inflowOf((source as Blob).stream()), declared: (source as Blob).size };
    if (Symbol.asyncIterator in source) {
      const iterable = source as AsyncIterable<unknown> & { destroy?(): unknown };
      return fromIterable(iterable, () => iterable.destroy?.());
    }
  }
  throw new TypeError(
    `cannot open ${show(source)}; pass a path, bytes, a Blob, a Request, a Response or a stream`,
  );
}
