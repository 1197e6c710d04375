import type { Readable } from "node:stream";
import { fs } from "./builtins.ts";
import { anchor } from "./locate.ts";
import { toOSError } from "./system-error.ts";

async function openStream(path: string): Promise<Readable> {
  // Only Node itself makes a socket of any descriptor.
  const canPoll = !process.versions.bun && !process.versions.deno;
  if (!canPoll || !(await fs.promises.stat(path)).isFIFO())
    return fs.createReadStream(path, { highWaterMark: 1 << 20 });
  // As a file, a silent pipe would hold one of the four threads that all file calls share, past any abort.
  const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  return new (process.getBuiltinModule("node:net").Socket)({ fd, readable: true, writable: false });
}

export async function* streamFile(path: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    const stream = await openStream(anchor(path));
    yield* process
      .getBuiltinModule("node:stream")
      .addAbortSignal(signal, stream) as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw toOSError("read", path, error);
  }
}
