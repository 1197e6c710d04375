// Every kind of stream that a file can be written to, behind one interface.

import { OSError, show } from "@pillow-ts/platform";
import { quietly } from "./abort.ts";

export interface Outflow {
  /** Writes the file and closes the stream. */
  send(bytes: Uint8Array): Promise<void>;
  /** Tells the other side that no whole file will come. */
  abort(reason: unknown): unknown;
}

/** The part of a Node writable stream that we use. */
export interface NodeWritable {
  /** Writes the last bytes. */
  end(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  /** Listens for one event. */
  once(event: "error" | "close", listener: (error?: Error) => void): unknown;
  /** Abandons the stream. */
  destroy(): unknown;
}

interface Closable {
  once(event: string, listener: (error?: Error) => void): unknown;
  removeListener?(event: string, listener: () => void): unknown;
  destroyed?: boolean;
}

interface WritableState {
  writableEnded?: boolean;
  errored?: Error | null;
  /** Of an HTTP response: what carries it in HTTP/2, and in HTTP/1. */
  headersSent?: boolean;
  stream?: Closable;
  req?: { socket?: Closable | null };
}

function toNodeStream(stream: NodeWritable & Closable & WritableState): Outflow {
  const isResponse = stream.headersSent !== undefined;
  // A response that waits behind another on its connection is never told that the client has gone.
  const carrier = isResponse ? (stream.stream ?? stream.req?.socket) : null;
  const wasEnded = stream.writableEnded;
  let hasBegun = false;
  return {
    async send(bytes) {
      hasBegun = true;
      let cutShort = (): void => {};
      try {
        await new Promise<void>((resolve, reject) => {
          cutShort = () =>
            reject(stream.errored ?? new OSError("the stream closed before the file was written"));
          if (stream.destroyed || stream.errored || stream.writableEnded || carrier?.destroyed)
            return cutShort();
          stream.once("error", reject);
          stream.once("close", cutShort);
          carrier?.once("close", cutShort);
          // Middleware that wraps `end` often drops its callback.
          stream.once("finish", () => resolve());
          stream.end(bytes, (error) => (error ? reject(error) : resolve()));
        });
      } finally {
        carrier?.removeListener?.("close", cutShort);
      }
    },
    abort() {
      // A stream that someone else has ended may still be flushing, and an untouched response can still be answered.
      if (wasEnded || (isResponse && !hasBegun)) return;
      stream.once("error", () => {});
      stream.destroy();
    },
  };
}

function toWebStream(stream: WritableStream<Uint8Array>): Outflow {
  if (stream.locked)
    throw new TypeError("cannot save to a stream that has another writer; release its lock first");
  let writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  return {
    async send(bytes) {
      writer = stream.getWriter();
      await writer.write(bytes);
      await writer.close();
      writer.releaseLock();
    },
    abort(reason) {
      quietly(() => (writer ?? stream).abort(reason));
      writer?.releaseLock();
    },
  };
}

export function outflowOf(destination: unknown): Outflow {
  if ("getWriter" in Object(destination)) return toWebStream(destination as WritableStream<Uint8Array>);
  if ("end" in Object(destination)) return toNodeStream(destination as NodeWritable & Closable);
  throw new TypeError(`cannot save to ${show(destination)}; pass a path or a stream`);
}
