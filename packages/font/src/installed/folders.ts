import { host } from "@pillow-ts/core";

function systemFolders(): string[] {
  const variable = (name: string, otherwise = ""): string => host.readVariable(name) || otherwise;
  const home = variable("HOME");
  if (host.system === "browser") return [];
  if (host.system === "darwin") return ["/Library/Fonts", "/System/Library/Fonts", `${home}/Library/Fonts`];
  if (host.system === "win32") {
    const user = variable("LOCALAPPDATA");
    return [
      `${variable("WINDIR", "C:\\Windows")}\\fonts`,
      ...(user ? [`${user}\\Microsoft\\Windows\\Fonts`] : []),
    ];
  }
  const shared = variable("XDG_DATA_DIRS", "/usr/local/share:/usr/share").split(":");
  const folders = [variable("XDG_DATA_HOME", `${home}/.local/share`), ...shared];
  return [...folders.map((folder) => `${folder}/fonts`), `${home}/.fonts`];
}

export const withoutExtension = (path: string): string => path.replace(/(?<=[^\\/])\.[^.\\/]*$/, "");
export const hasFontExtension = (path: string): boolean => /\.(ttf|otf|ttc|otc|woff2?|dfont)$/i.test(path);

function fileNameOf(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return host.system === "win32" ? name.toLowerCase() : name;
}

/** The files in the system's font folders, as they were at one time. */
export class SystemFiles {
  static #latest?: SystemFiles;
  readonly paths: readonly string[];
  readonly #folders: string;
  /** By file name, without the extension. */
  readonly #byStem = new Map<string, string[]>();

  private constructor(folders: readonly string[]) {
    this.#folders = folders.join();
    this.paths = [...new Set(folders.flatMap((folder) => host.listFiles(folder) ?? []))];
    for (const path of this.paths) {
      const stem = withoutExtension(fileNameOf(path));
      this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), path]);
    }
  }

  /** The last listing, unless the environment now names other folders. */
  static known(): SystemFiles {
    const latest = this.#latest;
    return latest && latest.#folders === systemFolders().join() ? latest : this.listAfresh();
  }

  static listAfresh(): SystemFiles {
    return (this.#latest = new SystemFiles(systemFolders()));
  }

  /** Looks in the last listing, and on a miss in a new one, since a font may just have been installed. */
  static search<T>(look: (files: SystemFiles) => T | null | undefined): T | null {
    const before = this.#latest;
    const known = this.known();
    const found = look(known);
    if (found != null || known !== before) return found ?? null;
    const fresh = new SystemFiles(systemFolders());
    // What was built on the old listing stays good if nothing has changed.
    return fresh.paths.join() === known.paths.join() ? null : (look((this.#latest = fresh)) ?? null);
  }

  /** The file with the name that a path ends in. A name without an extension matches any, and ".ttf" first. */
  named(path: string): string | undefined {
    const name = fileNameOf(path);
    const stem = withoutExtension(name);
    const files = this.#byStem.get(stem) ?? [];
    const exact = files.find((file) => fileNameOf(file) === (stem === name ? `${name}.ttf` : name));
    return exact ?? (stem === name ? (files.find(hasFontExtension) ?? files[0]) : undefined);
  }
}
