// A save does all that writing in place would do, and is atomic where it can be. There are three ways:
// a pipe or a device is written through; a file is replaced by a rename; and where a rename cannot serve,
// the whole file is encoded in memory and then written over the old one.

import type { Stats } from "node:fs";
import { type BinaryWriter, BytesIO, seekTarget } from "../../io/streams.ts";
import type { Host } from "../host.ts";
import { fs } from "./builtins.ts";
import { writeAt } from "./descriptor.ts";
import { anchor } from "./locate.ts";
import { overwrite } from "./overwrite.ts";
import { Pipe } from "./pipe.ts";
import { Replacement } from "./replacement.ts";
import { toOSError, withOSError } from "./system-error.ts";

const statsOf = (path: string): Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

function seekableWriter(writeFrom: (position: number, bytes: Uint8Array) => void): BinaryWriter {
  let [position, size] = [0, 0];
  return {
    write(bytes) {
      writeFrom(position, bytes);
      position += bytes.length;
      size = Math.max(size, position);
    },
    seek: (offset, whence = 0) => (position = seekTarget(offset, whence, position, size)),
    tell: () => position,
  };
}

export function writeFile(name: string, produce: (writer: BinaryWriter) => void): void {
  // Only the system's failures become OSErrors. Those of `produce` pass as they are.
  const system = <T>(call: () => T): T => withOSError("write", name, call);
  const path = anchor(name);
  const old = system(() => statsOf(path));

  if (old && !old.isFile()) {
    const pipe = system(() => new Pipe(path));
    try {
      return produce({ write: (bytes) => system(() => pipe.write(bytes)) });
    } finally {
      system(() => pipe.close());
    }
  }

  const file = system(() => Replacement.begin(path, old));
  if (!file) {
    const memory = new BytesIO();
    produce(memory);
    memory.seek(0);
    return system(() => overwrite(path, memory.read()));
  }
  try {
    produce(seekableWriter((position, bytes) => system(() => writeAt(file.descriptor, position, bytes))));
    system(() => file.commit());
  } catch (error) {
    file.discard();
    throw error;
  }
}

async function writeBytes(path: string, bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
  const old = statsOf(path);
  if (old && !old.isFile()) {
    const pipe = await Pipe.open(path, old.isFIFO(), signal);
    return pipe.writeAsync(bytes, signal).finally(() => pipe.close());
  }

  const file = Replacement.begin(path, old);
  // In one go, so that neither an abort nor another save can leave a mixture.
  if (!file) return overwrite(path, bytes);
  await fill(file, bytes, signal, () => file.commit());
}

function createFile(path: string, bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
  const file = Replacement.beginNew(path);
  return fill(file, bytes, signal, () => file.commitAsNew());
}

async function fill(
  file: Replacement,
  bytes: Uint8Array,
  signal: AbortSignal | undefined,
  commit: () => void,
): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) => {
      fs.writeFile(file.descriptor, bytes, { signal }, (error) => (error ? reject(error) : resolve()));
    });
    signal?.throwIfAborted();
    commit();
  } catch (error) {
    file.discard();
    throw error;
  }
}

function withOSErrors(write: Host["writeFileAsync"]): Host["writeFileAsync"] {
  return async (name, bytes, signal) => {
    try {
      await write(anchor(name), bytes, signal);
    } catch (error) {
      signal?.throwIfAborted();
      throw toOSError("write", name, error);
    }
  };
}

export const writeFileAsync = withOSErrors(writeBytes);
export const createFileAsync = withOSErrors(createFile);
