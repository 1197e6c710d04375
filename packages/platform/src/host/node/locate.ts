// Paths are joined here, never normalised: `..` after a linked folder leads where only the system knows.

import { fs, path as paths } from "./builtins.ts";

/** The system gives up on a chain of links sooner than this. */
const MAX_LINKS = 64;
/** A folder whose entries stand for open descriptors, with the process that holds them. */
const DESCRIPTOR_FOLDER = /^\/(?:proc\/(\d+)(?:\/task\/\d+)?|dev)\/fd$/;

function inFolder(folder: string, path: string): string {
  // Windows itself reads `..` by its spelling, and has paths that are relative to a drive.
  if (process.platform === "win32") return paths.resolve(folder, path);
  return paths.isAbsolute(path) ? path : `${folder}/${path}`;
}

/** A path that names the same file after the working folder has changed, where there is one. */
export function anchor(path: string): string {
  if (path === "" || paths.isAbsolute(path)) return path;
  try {
    const folder = process.cwd();
    // A process may work in a folder that it cannot reach from the root.
    fs.statSync(folder);
    return inFolder(folder, path);
  } catch {
    return path;
  }
}

export interface Location {
  /** The entry in a folder that the path ends at, whether or not it exists yet. */
  entry?: string;
  /** The descriptor of this process that the path stands for, as `/dev/stdout` does. */
  descriptor?: number;
}

/** Follows a path through its links. The result is empty if only opening the path can tell where it leads. */
export function locate(path: string): Location {
  try {
    for (let links = 0; links < MAX_LINKS && path !== "" && !path.endsWith(paths.sep); links++) {
      const [folder, name] = [fs.realpathSync.native(paths.dirname(path)), paths.basename(path)];
      const descriptors = DESCRIPTOR_FOLDER.exec(folder);
      if (descriptors) {
        const isOurs = Number(descriptors[1] ?? process.pid) === process.pid;
        return isOurs ? { descriptor: Number(name) } : {};
      }
      const entry = paths.join(folder, name);
      if (!fs.lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink()) return { entry };
      path = inFolder(folder, fs.readlinkSync(entry));
    }
  } catch {
    // If this matters, opening the path reports it.
  }
  return {};
}
