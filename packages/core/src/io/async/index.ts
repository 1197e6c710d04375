import { type Args, bind, checkNumber, host, isPath, OSError, show } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import type { ImageFile } from "../image-file.ts";
import { open, type OpenOptions } from "../open.ts";
import { registry } from "../registry.ts";
import { bindSaveArgs, formatOfPath, toBuffer } from "../save.ts";
import { type AsyncSource, readAll, unlessAborted } from "./read.ts";

export type { AsyncSource };

export interface Abortable {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal | null;
}

export interface OpenAsyncOptions extends Abortable, Pick<OpenOptions, "formats"> {
  /** The most bytes to read. By default 256 MB; null lifts the limit. */
  maxBytes?: number | null;
}

/** The part of a Node writable stream that we use. */
export interface NodeWritable {
  end(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  once(event: "error" | "close", listener: (error?: Error) => void): unknown;
  destroy(): unknown;
}

/** A path, or a web or Node stream, which is closed after the file. */
export type AsyncDestination = string | URL | WritableStream<Uint8Array> | NodeWritable;

const OPEN_ASYNC = { name: "openAsync", positional: [], named: ["maxBytes", "signal", "formats"] } as const;
export type OpenAsyncArgs = Args<OpenAsyncOptions, []>;

const DEFAULT_MAX_BYTES = 256 << 20;

export async function openAsync(source: AsyncSource, args: OpenAsyncArgs): Promise<ImageFile> {
  const { maxBytes = DEFAULT_MAX_BYTES, signal, formats } = bind<OpenAsyncOptions>(OPEN_ASYNC, args);
  const bytes = await readAll(source, checkNumber(maxBytes ?? Infinity, "maxBytes"), signal);
  return open(bytes, [{ formats }], isPath(source) ? host.toPath(source) : "");
}

function encode(
  im: Image,
  args: readonly unknown[],
  path?: string,
): { bytes: Uint8Array<ArrayBuffer>; format: string; signal?: AbortSignal } {
  const request = bindSaveArgs(args);
  const signal = (request.options as Abortable).signal ?? undefined;
  signal?.throwIfAborted();
  const format = request.format ?? (path === undefined ? im.format : null) ?? formatOfPath(path ?? "");
  return { bytes: toBuffer(im, [format, request.options]), format, signal };
}

async function writeStream(
  stream: Exclude<AsyncDestination, string | URL>,
  bytes: Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  const writer = "getWriter" in stream ? stream.getWriter() : stream;
  const written =
    "abort" in writer
      ? writer.write(bytes).then(() => writer.close())
      : new Promise<void>((resolve, reject) => {
          writer.once("error", reject);
          // An HTTP response whose client has gone says so only by closing.
          writer.once("close", () => reject(new OSError("the stream closed before the file was written")));
          writer.end(bytes, (error) => (error ? reject(error) : resolve()));
        });
  try {
    await unlessAborted(written, signal);
  } catch (error) {
    if ("abort" in writer) writer.abort(error).catch(() => {});
    else writer.destroy();
    throw error;
  }
}

export async function saveAsync(
  im: Image,
  destination: AsyncDestination,
  args: readonly unknown[],
): Promise<void> {
  if (isPath(destination)) {
    const path = host.toPath(destination);
    const { bytes, signal } = encode(im, args, path);
    return host.writeFileAsync(path, bytes, signal);
  }
  if (!("getWriter" in Object(destination) || "end" in Object(destination))) {
    throw new TypeError(`cannot save to ${show(destination)}; pass a path or a stream`);
  }
  const { bytes, signal } = encode(im, args);
  return writeStream(destination, bytes, signal);
}

export function toBlob(im: Image, args: readonly unknown[]): Promise<Blob> {
  return new Promise((resolve) => {
    const { bytes, format } = encode(im, args);
    resolve(new Blob([bytes], { type: registry.mimeTypes.get(format) }));
  });
}
