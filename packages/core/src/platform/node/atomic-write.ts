import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type BinaryWriter, seekTarget } from "../../io/streams.ts";
import { preserveReaders } from "./disk-file.ts";
import { withOSError } from "./system-error.ts";

type Produce = (writer: BinaryWriter) => void;

function writeThrough(descriptor: number, path: string, produce: Produce, canSeek: boolean): void {
  let [position, size] = [0, 0];
  const write = (bytes: Uint8Array): void => {
    for (let done = 0; done < bytes.length;) {
      const length = Math.min(bytes.length - done, 1 << 30);
      const at = canSeek ? position + done : null;
      done += withOSError("write", path, () => writeSync(descriptor, bytes, done, length, at));
    }
    position += bytes.length;
    size = Math.max(size, position);
  };
  const seek = (offset: number, whence = 0): number =>
    (position = seekTarget(offset, whence, position, size));
  produce(canSeek ? { write, seek, tell: () => position } : { write });
}

/** The file that a path leads to, so that a save replaces a link's target and not the link. */
function followLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** Writes to a temporary file beside `path` and renames it, so that a failure leaves the old file whole. */
export function writeAtomically(path: string, produce: Produce): void {
  const attempt = <T>(call: () => T): T => withOSError("write", path, call);
  const old = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (old && !old.isFile()) return writeToDevice(path, produce);
  // A rename would get round the permissions of a read-only file.
  if (old) attempt(() => accessSync(path, constants.W_OK));

  const target = attempt(() => followLinks(path));
  const temporary = join(dirname(target), `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = attempt(() => openSync(temporary, "wx", old?.mode));
  try {
    try {
      if (old) keepPermissions(descriptor, old.mode);
      writeThrough(descriptor, path, produce, true);
    } finally {
      attempt(() => closeSync(descriptor));
    }
    if (old) preserveReaders(old);
    attempt(() => renameSync(temporary, target));
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

function keepPermissions(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode);
  } catch {
    // Some file systems, such as a camera's card, have no permissions to keep.
  }
}

/** A pipe or a device, such as /dev/stdout, cannot be replaced. */
function writeToDevice(path: string, produce: Produce): void {
  const descriptor = withOSError("write", path, () => openSync(path, "w"));
  try {
    writeThrough(descriptor, path, produce, false);
  } finally {
    closeSync(descriptor);
  }
}
