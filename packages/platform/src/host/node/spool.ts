// Copies of files that are about to be lost while an image still needs them. They lie one after another in
// temporary files without a name, so many cost one descriptor, and the system removes them however we exit.

import { fs, path as paths } from "./builtins.ts";
import { readAt, scratchName, writeAt } from "./descriptor.ts";

const STEP_BYTES = 1 << 20;
/** A spool is freed only as a whole, so past this size the next copy starts another. */
const FULL_BYTES = 256 << 20;

export interface Copy {
  read(start: number, length: number): Uint8Array;
  drop(): void;
}

interface Spool {
  readonly descriptor: number;
  size: number;
  copies: number;
}

let current: Spool | undefined;

function createSpool(): Spool {
  const path = paths.join(process.getBuiltinModule("node:os").tmpdir(), scratchName());
  const descriptor = fs.openSync(path, "wx+", 0o600);
  fs.unlinkSync(path);
  return { descriptor, size: 0, copies: 0 };
}

function copyToDisk(source: number, size: number): Copy {
  const spool = current && current.size < FULL_BYTES ? current : (current = createSpool());
  const origin = spool.size;
  const drop = (): void => {
    if (--spool.copies > 0) return;
    if (current === spool) current = undefined;
    fs.closeSync(spool.descriptor);
  };
  spool.copies++;
  let copied = 0;
  try {
    for (let step; (step = readAt(source, copied, Math.min(STEP_BYTES, size - copied))).length > 0;) {
      writeAt(spool.descriptor, origin + copied, step);
      copied += step.length;
    }
  } catch (error) {
    drop();
    throw error;
  }
  spool.size += copied;
  return {
    read: (start, length) =>
      readAt(spool.descriptor, origin + start, Math.max(0, Math.min(length, copied - start))),
    drop,
  };
}

/** Copies the first `size` bytes of a file: to the temporary folder, or to memory if that has no room. */
export function copyAside(source: number, size: number): Copy {
  try {
    return copyToDisk(source, size);
  } catch {
    const bytes = readAt(source, 0, size);
    return { read: (start, length) => bytes.subarray(start, start + length), drop() {} };
  }
}
