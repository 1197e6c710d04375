import { fs, path as paths } from "./builtins.ts";

/** For this many milliseconds after a change, another may leave a file's times as they are. */
const [FINE_TICK, COARSE_TICK] = [20, 2000];

export function listFiles(root: string): string[] | null {
  const files: string[] = [];
  // Links may lead in a circle.
  const visited = new Set<string>();

  function visit(folder: string): void {
    const real = fs.realpathSync.native(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = paths.join(folder, entry.name);
      unlessUnreadable(() => {
        const kind = entry.isSymbolicLink() ? fs.statSync(path) : entry;
        if (kind.isDirectory()) visit(path);
        else if (kind.isFile()) files.push(path);
      });
    }
  }

  return unlessUnreadable(() => (visit(root), files)) ?? null;
}

export function fileVersion(path: string): string | null {
  const stats = unlessUnreadable(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isFile()) return null;
  const { dev, ino, size, mtimeMs, ctimeMs } = stats;
  const isSettled = Math.abs(Date.now() - ctimeMs) > (ctimeMs % 10 === 0 ? COARSE_TICK : FINE_TICK);
  return isSettled ? `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs} ${path}` : null;
}

function unlessUnreadable<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
