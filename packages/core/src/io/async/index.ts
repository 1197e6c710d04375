import { type Args, bind, checkNumber, host, isPath } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import type { ImageFile } from "../image-file.ts";
import { open, type OpenOptions } from "../open.ts";
import { registry } from "../registry.ts";
import { bindSaveArgs, formatOfPath, save, toBuffer } from "../save.ts";
import { quietly, unlessAborted } from "./abort.ts";
import { type NodeWritable, outflowOf } from "./outflow.ts";
import { type AsyncSource, readAll } from "./read.ts";

export type { AsyncSource, NodeWritable };

export interface Abortable {
  /** Aborting rejects the call with the signal's reason. By default none. */
  signal?: AbortSignal | null;
}

export interface OpenAsyncOptions extends Abortable, Pick<OpenOptions, "formats"> {
  /** The most bytes to read. By default 256 MB; null lifts the limit. */
  maxBytes?: number | null;
}

/** A path, or a web or Node stream, which is closed after the file. */
export type AsyncDestination = string | URL | WritableStream<Uint8Array> | NodeWritable;

const OPEN_ASYNC = { name: "openAsync", positional: [], named: ["maxBytes", "signal", "formats"] } as const;
export type OpenAsyncArgs = Args<OpenAsyncOptions, []>;

export const DEFAULT_MAX_BYTES = 256 << 20;

export async function openAsync(source: AsyncSource, args: OpenAsyncArgs): Promise<ImageFile> {
  const { maxBytes = DEFAULT_MAX_BYTES, signal, formats } = bind<OpenAsyncOptions>(OPEN_ASYNC, args);
  const { bytes, filename } = await readAll(source, checkNumber(maxBytes ?? Infinity, "maxBytes"), signal);
  return open(bytes, [{ formats }], filename);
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
  return { bytes: toBuffer(im, [format, request.options], path), format, signal };
}

export async function saveAsync(
  im: Image,
  destination: AsyncDestination,
  args: readonly unknown[],
): Promise<void> {
  if (isPath(destination)) {
    const path = host.toPath(destination);
    const { options } = bindSaveArgs(args);
    (options as Abortable).signal?.throwIfAborted();
    // In one go, since another append between the reading and the writing would be lost.
    if (options.append) return save(im, path, args);
    const { bytes, signal } = encode(im, args, path);
    return host.writeFileAsync(path, bytes, signal);
  }
  const outflow = outflowOf(destination);
  const { signal } = bindSaveArgs(args).options as Abortable;
  // A failure to encode leaves the stream untouched, so that the caller can still send something else.
  const bytes = signal?.aborted ? new Uint8Array(0) : encode(im, args).bytes;
  try {
    signal?.throwIfAborted();
    await unlessAborted(outflow.send(bytes), signal);
  } catch (error) {
    quietly(() => outflow.abort(error));
    throw error;
  }
}

export function toBlob(im: Image, args: readonly unknown[]): Promise<Blob> {
  return new Promise((resolve) => {
    const { bytes, format } = encode(im, args);
    resolve(new Blob([bytes], { type: registry.mimeTypes.get(format) }));
  });
}
