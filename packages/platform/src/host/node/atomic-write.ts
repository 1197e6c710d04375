import type { Stats } from "node:fs";
import { type BinaryWriter, seekTarget } from "../../io/streams.ts";
import { fs, path as paths } from "./builtins.ts";
import { preserveReaders } from "./disk-file.ts";
import { toOSError, withOSError } from "./system-error.ts";

/** The file that a path leads to, so that a save replaces a link's target and not the link. */
function followLinks(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? followLinks(paths.resolve(fs.realpathSync(paths.dirname(path)), fs.readlinkSync(path)))
    : path;
}

/** A temporary file that takes the place of another once it is whole. A pipe or a device is written directly. */
class Replacement {
  readonly descriptor: number;
  readonly #path: string;
  readonly #old?: Stats;
  readonly #move?: { from: string; to: string };
  #open = true;

  constructor(path: string) {
    this.#path = path;
    const old = (this.#old = fs.statSync(path, { throwIfNoEntry: false }));
    if (old && !old.isFile()) {
      this.descriptor = fs.openSync(path, "w");
      return;
    }
    // A rename would get round the permissions of a read-only file.
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const to = followLinks(path);
    const from = paths.join(paths.dirname(to), `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    this.descriptor = fs.openSync(from, "wx", old?.mode);
    this.#move = { from, to };
    try {
      if (old) fs.fchmodSync(this.descriptor, old.mode);
    } catch {
      // Some file systems, such as a camera's card, have no permissions to keep.
    }
  }

  writer(): BinaryWriter {
    let [position, size] = [0, 0];
    const write = (bytes: Uint8Array): void => {
      for (let done = 0; done < bytes.length;) {
        const length = Math.min(bytes.length - done, 1 << 30);
        const at = this.#move ? position + done : null;
        done += withOSError("write", this.#path, () =>
          fs.writeSync(this.descriptor, bytes, done, length, at),
        );
      }
      position += bytes.length;
      size = Math.max(size, position);
    };
    const seek = (offset: number, whence = 0): number =>
      (position = seekTarget(offset, whence, position, size));
    return this.#move ? { write, seek, tell: () => position } : { write };
  }

  commit(): void {
    this.#close();
    if (!this.#move) return;
    if (this.#old) preserveReaders(this.#old);
    fs.renameSync(this.#move.from, this.#move.to);
  }

  discard(): void {
    try {
      this.#close();
    } finally {
      if (this.#move) fs.rmSync(this.#move.from, { force: true });
    }
  }

  #close(): void {
    if (!this.#open) return;
    this.#open = false;
    fs.closeSync(this.descriptor);
  }
}

export function writeAtomically(path: string, produce: (writer: BinaryWriter) => void): void {
  const file = withOSError("write", path, () => new Replacement(path));
  try {
    produce(file.writer());
    withOSError("write", path, () => file.commit());
  } catch (error) {
    file.discard();
    throw error;
  }
}

export async function writeAtomicallyAsync(
  path: string,
  bytes: Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  const file = withOSError("write", path, () => new Replacement(path));
  try {
    await new Promise<void>((resolve, reject) => {
      fs.writeFile(file.descriptor, bytes, { signal }, (error) => (error ? reject(error) : resolve()));
    });
    signal?.throwIfAborted();
    file.commit();
  } catch (error) {
    file.discard();
    signal?.throwIfAborted();
    throw toOSError("write", path, error);
  }
}
