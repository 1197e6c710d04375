import type { Stats } from "node:fs";
import { fs, path as paths } from "./builtins.ts";
import { scratchName } from "./descriptor.ts";
import { HeldFile } from "./held-file.ts";
import { locate } from "./locate.ts";
import { overwrite } from "./overwrite.ts";
import { codeOf } from "./system-error.ts";

/** After one of these, writing in place would only put the old file at risk. */
function isDiskTrouble(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "EIO"].includes(codeOf(error) ?? "");
}

/**
 * Node cannot read an access control list. On a file that has one, the group's bits are the most that its entries grant,
 * and a new file would give all that to the group, or to those whom its folder's default list names. That is harmless
 * only where everyone has those rights anyway.
 */
function mayHaveAccessList({ mode }: Stats): boolean {
  return ((mode >> 3) & 0o7) !== (mode & 0o7);
}

/** A temporary file that takes the place of another once it is whole. */
export class Replacement {
  readonly descriptor: number;
  readonly #path: string;
  readonly #entry: string;
  readonly #old?: Stats;
  #isOpen = true;

  private constructor(entry: string, old?: Stats) {
    this.#entry = entry;
    this.#old = old;
    this.#path = paths.join(paths.dirname(entry), scratchName());
    this.descriptor = fs.openSync(this.#path, "wx", old ? 0o600 : 0o666);
  }

  /** Null where a new file could not be all that the old one is, or cannot be made. */
  static begin(path: string, old?: Stats): Replacement | null {
    const { entry } = locate(path);
    if (entry === undefined || (old && (old.nlink !== 1 || mayHaveAccessList(old)))) return null;
    // A rename would get round the permissions of a read-only file. `access` would ask for the real user, not the effective one.
    if (old) fs.closeSync(fs.openSync(entry, fs.constants.O_WRONLY));
    let file: Replacement | undefined;
    try {
      file = new Replacement(entry, old);
      if (old) file.#inherit(old);
      return file;
    } catch (error) {
      file?.discard();
      if (isDiskTrouble(error)) throw error;
      return null;
    }
  }

  /** For `commitAsNew`. A link at the path is not followed. */
  static beginNew(path: string): Replacement {
    return new Replacement(paths.join(fs.realpathSync.native(paths.dirname(path)), paths.basename(path)));
  }

  /** Takes the name only if it is free, which a link tests in the same step, and a rename does not. */
  commitAsNew(): void {
    this.#close();
    try {
      fs.linkSync(this.#path, this.#entry);
    } catch (error) {
      if (codeOf(error) === "EEXIST" || isDiskTrouble(error)) throw error;
      // A camera's card has no links. There an empty file holds the name for a moment.
      fs.closeSync(fs.openSync(this.#entry, "wx"));
      fs.renameSync(this.#path, this.#entry);
    }
    this.discard();
  }

  commit(): void {
    this.#close();
    if (this.#old) HeldFile.outlive(this.#old, "name");
    try {
      fs.renameSync(this.#path, this.#entry);
    } catch (error) {
      if (!this.#old || isDiskTrouble(error)) throw error;
      // A file that is mounted on its own, as in a container, cannot be renamed over.
      overwrite(this.#entry, fs.readFileSync(this.#path));
      this.discard();
    }
  }

  discard(): void {
    try {
      this.#close();
    } finally {
      fs.rmSync(this.#path, { force: true });
    }
  }

  /** Asks only for what differs, since some file systems, such as a camera's card, refuse any change. */
  #inherit({ uid, gid, mode }: Stats): void {
    const own = fs.fstatSync(this.descriptor);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(this.descriptor, uid, gid);
    if (own.mode !== mode) fs.fchmodSync(this.descriptor, mode);
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    fs.closeSync(this.descriptor);
  }
}
