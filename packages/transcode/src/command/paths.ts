// Paths are never normalised by their spelling: `..` after a linked folder leads where only the system knows.

import { type BigIntStats, lstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";

/** Stands for standard input or output. */
export const STANDARD = "-";

/** On these, names that differ only in case, or in how accents are composed, are usually one name. */
const FOLDS_NAMES = process.platform === "darwin" || process.platform === "win32";

export function within(folder: string, name: string): string {
  if (folder === "" || folder === ".") return name;
  return folder.endsWith(sep) || folder.endsWith("/") ? folder + name : folder + sep + name;
}

function orUndefined<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    // Whatever is wrong with a path is reported when it is opened.
    return undefined;
  }
}

export function statsOf(path: string): BigIntStats | undefined {
  return orUndefined(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
}

/** The same, of a link itself. So a link that leads nowhere has them too. */
export function ownStatsOf(path: string | Buffer): BigIntStats | undefined {
  return orUndefined(() => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
}

const realFolders = new Map<string, string>();

/** The path of a folder without links or `..`, whether or not it exists yet. */
export function realFolder(folder: string): string {
  const real =
    realFolders.get(folder) ??
    orUndefined(() => realpathSync.native(folder)) ??
    (dirname(folder) === folder ? folder : realEntry(folder));
  realFolders.set(folder, real);
  return real;
}

/** The same for every spelling of one name in one folder. */
export function realEntry(path: string): string {
  return join(realFolder(dirname(path)), basename(path));
}

/** The same for every path that a write would take to one file, also through links. */
export function identityOf(path: string): string {
  const stats = statsOf(path);
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  return foldName(realEntry(path));
}

export const foldName = (path: string): string => (FOLDS_NAMES ? path.normalize().toLowerCase() : path);
