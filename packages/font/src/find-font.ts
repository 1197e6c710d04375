import { host, isPath, OSError, readSource, show, type Source } from "@pillow-ts/core";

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
  return [variable("XDG_DATA_HOME", `${home}/.local/share`), ...shared].map((folder) => `${folder}/fonts`);
}

const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/s, "");
export const withoutExtension = (path: string): string => path.replace(/(?<=[^\\/])\.[^.\\/]*$/, "");

/** A name without an extension matches any, and ".ttf" first. */
function findInstalled(path: string): string | undefined {
  const fold = (name: string): string => (host.system === "win32" ? name.toLowerCase() : name);
  const name = fold(fileNameOf(path));
  const hasExtension = withoutExtension(name) !== name;
  const others: string[] = [];
  for (const folder of systemFolders()) {
    for (const file of host.listFiles(folder)) {
      const candidate = fold(fileNameOf(file));
      if (candidate === (hasExtension ? name : `${name}.ttf`)) return file;
      if (!hasExtension && withoutExtension(candidate) === name) others.push(file);
    }
  }
  return others.find((file) => /\.(ttc|otf|otc|woff2?)$/i.test(file)) ?? others[0];
}

/** The bytes of a font. A path that names no file is looked for by its name in the system's font folders. */
export function readFont(source: Source): { bytes: Uint8Array; path: string | null } {
  if (!isPath(source)) return { bytes: readSource(source), path: null };
  const path = host.toPath(source);
  try {
    return { bytes: host.readFile(path), path };
  } catch (cause) {
    const installed = cause instanceof OSError ? findInstalled(path) : undefined;
    if (installed) return { bytes: host.readFile(installed), path: installed };
    const advice =
      host.system === "browser" ? "fetch it and pass the bytes" : "nor is it in the system's font folders";
    throw new OSError(`cannot open the font ${show(path)}: ${(cause as Error).message}; ${advice}`, {
      cause,
    });
  }
}
