// Keeps the content of opened files within reach, though users need not close images and descriptors are few.
//
// A file holds its descriptor, so it survives being deleted or replaced. When too many do, the one that was read
// longest ago gives its descriptor up. It is then copied aside, or else found again by its name when it is needed.

import type { Stats } from "node:fs";
import { showPath } from "../../arguments/check.ts";
import { OSError } from "../../errors.ts";
import { fs } from "./builtins.ts";
import { readAt } from "./descriptor.ts";
import { type Copy, copyAside } from "./spool.ts";
import { codeOf, withOSError } from "./system-error.ts";

const MIN_DESCRIPTORS = 32;
const MAX_DESCRIPTORS = 8192;
/** The rest of the process's descriptors are for the application and its other threads. */
const SHARE_OF_DESCRIPTORS = 1 / 8;
/** Files that still have their name are copied only up to this total, or listing a folder would copy all of it. */
const MAX_PRECAUTION_BYTES = 64 << 20;

/** The files that hold a descriptor, least recently read first. */
const holders = new Set<HeldFile>();
/** The files that have no copy, by the file on disk that they depend on. */
const dependants = new Map<string, Set<HeldFile>>();
let copiedBytes = 0;
let allowance: number | undefined;

const inodeOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

function isUnchanged(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && a.dev === b.dev && a.size === b.size && a.mtimeMs === b.mtimeMs;
}

function descriptorLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(fs.readFileSync("/proc/self/limits", "latin1"))?.[1] ?? 0);
  } catch {
    // Node has at least this many on macOS and Windows.
    return process.platform === "linux" ? 0 : 8192;
  }
}

export class HeldFile {
  readonly #path: string;
  readonly #stats: Stats;
  #descriptor?: number;
  #copy?: Copy;
  #users = 1;

  private constructor(path: string, descriptor: number, stats: Stats) {
    this.#path = path;
    this.#stats = stats;
    const inode = inodeOf(stats);
    dependants.set(inode, (dependants.get(inode) ?? new Set<HeldFile>()).add(this));
    this.#hold(descriptor);
  }

  /** Takes a descriptor over. Images of the same file share one. */
  static adopt(path: string, descriptor: number, stats: Stats): HeldFile {
    for (const file of dependants.get(inodeOf(stats)) ?? []) {
      if (file.#descriptor === undefined || file.#path !== path || !isUnchanged(file.#stats, stats)) continue;
      fs.closeSync(descriptor);
      file.#users++;
      return file;
    }
    return new HeldFile(path, descriptor, stats);
  }

  /** Opens a path for reading. If the process is out of descriptors, ours make room. */
  static open(path: string): number {
    try {
      return fs.openSync(path, "r");
    } catch (error) {
      if (codeOf(error) !== "EMFILE" || holders.size === 0) throw error;
      HeldFile.#shed(holders.size >> 1);
      return HeldFile.open(path);
    }
  }

  /** Opens a file again, provided that it is as it was. */
  static reopen(path: string, stats: Stats): number {
    const descriptor = withOSError("read", path, () => HeldFile.open(path));
    if (isUnchanged(fs.fstatSync(descriptor), stats)) return descriptor;
    fs.closeSync(descriptor);
    throw new OSError(
      `${showPath(path)} has changed since it was opened; call load() before changing a file`,
    );
  }

  /** Lets the images that are open on a file keep their frames when a save takes its name, or its content. */
  static outlive(doomed: Stats, loss: "name" | "content"): void {
    for (const file of [...(dependants.get(inodeOf(doomed)) ?? [])]) {
      if (file.#copy || (file.#descriptor === undefined && !file.#hasName())) continue;
      const descriptor = file.#use();
      if (loss === "content") file.#setAside(descriptor);
    }
  }

  static #shed(keep: number): void {
    for (const file of holders) {
      if (holders.size <= keep) return;
      const isCheap = copiedBytes + file.#stats.size <= MAX_PRECAUTION_BYTES;
      try {
        if (isCheap || !file.#hasName()) file.#setAside(file.#descriptor as number);
      } catch {
        // The call at hand is about another file. This one reports its loss if it is ever read.
      }
      file.#closeDescriptor();
    }
  }

  read(start: number, length: number): Uint8Array {
    const source = this.#copy ?? this.#use();
    return withOSError("read", this.#path, () =>
      typeof source === "number" ? readAt(source, start, length) : source.read(start, length),
    );
  }

  /** Ends one use. The last frees the descriptor or the copy. */
  release(): void {
    if (--this.#users > 0) return;
    this.#leaveDisk();
    if (!this.#copy) return;
    this.#copy.drop();
    copiedBytes -= this.#stats.size;
  }

  #use(): number {
    return this.#hold(this.#descriptor ?? HeldFile.reopen(this.#path, this.#stats));
  }

  #hold(descriptor: number): number {
    holders.delete(this);
    if (holders.size >= MIN_DESCRIPTORS) {
      allowance ??= Math.min(descriptorLimit() * SHARE_OF_DESCRIPTORS, MAX_DESCRIPTORS);
      HeldFile.#shed(Math.max(MIN_DESCRIPTORS, allowance) - 1);
    }
    holders.add(this);
    return (this.#descriptor = descriptor);
  }

  #hasName(): boolean {
    try {
      return isUnchanged(fs.statSync(this.#path), this.#stats);
    } catch {
      return false;
    }
  }

  #setAside(descriptor: number): void {
    this.#copy = copyAside(descriptor, this.#stats.size);
    copiedBytes += this.#stats.size;
    this.#leaveDisk();
  }

  #leaveDisk(): void {
    this.#closeDescriptor();
    const inode = inodeOf(this.#stats);
    const files = dependants.get(inode);
    if (files?.delete(this) && files.size === 0) dependants.delete(inode);
  }

  #closeDescriptor(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    holders.delete(this);
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
