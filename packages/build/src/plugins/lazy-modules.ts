// A package's `lazy/` folder holds CommonJS files that call `require` inside a function: the one way to load a
// dependency late and synchronously that Node, Vite and esbuild all follow. They ship unbundled.
import { cpSync, existsSync, readdirSync } from "node:fs";
import type { Rolldown } from "tsdown";

export function keepLazyModules(lazyRoot: string): Rolldown.Plugin {
  return {
    name: "keep-lazy-modules",
    async resolveId(source, importer) {
      if (!/\/lazy\/.+\.cjs$/.test(source) || /\.d\.c?ts$/.test(importer ?? "")) return null;
      const resolved = await this.resolve(source, importer);
      const [, name, file] = /packages[\\/](\w+)[\\/]lazy[\\/](.+)$/.exec(resolved?.id ?? "") ?? [];
      return file ? { id: `${lazyRoot}/${name}/${file}`, external: "absolute" } : null;
    },
  };
}

export function copyLazyModules(): void {
  for (const name of readdirSync("packages")) {
    const folder = `packages/${name}/lazy`;
    if (!existsSync(folder)) continue;
    cpSync(folder, `dist/lazy/${name}`, { recursive: true, filter: (path) => !path.endsWith(".d.cts") });
  }
}
