import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";

/**
 * A package's `lazy/` folder holds CommonJS files that call `require` inside a function: the one way to
 * load a dependency late and synchronously that Node, Vite and esbuild all follow. They ship unbundled.
 */
function keepLazyModules(lazyRoot: string): Rolldown.Plugin {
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

function copyLazyModules(): void {
  for (const name of readdirSync("packages")) {
    const folder = `packages/${name}/lazy`;
    if (!existsSync(folder)) continue;
    cpSync(folder, `dist/lazy/${name}`, { recursive: true, filter: (path) => !path.endsWith(".d.cts") });
  }
}

/** CommonJS needs declarations of its own, which differ only in their extensions. */
function copyTypesForCommonJs(): void {
  for (const name of readdirSync("dist").filter((file) => file.endsWith(".d.ts"))) {
    const types = readFileSync(`dist/${name}`, "utf8").replace(/(from "\.\/[^"]+)\.js"/g, '$1.cjs"');
    writeFileSync(`dist/${name.replace(/ts$/, "cts")}`, types);
  }
}

const libraries = {
  index: "packages/api/src/index.ts",
  gcmap: "packages/gcmap/src/index.ts",
  plugin: "packages/api/src/plugin.ts",
};
const commands = {
  "gcmap-command": "packages/gcmap/src/command/main.ts",
  "pillow-ts-command": "packages/api/src/command/main.ts",
  "pillow-ts-worker": "packages/api/src/command/worker.ts",
};

const common = {
  target: "es2022",
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
  deps: { alwaysBundle: [/^pillow-ts/], onlyBundle: ["color-name"] },
  dts: false,
} satisfies UserConfig;

export default defineConfig([
  {
    ...common,
    entry: { ...libraries, ...commands },
    plugins: [keepLazyModules("./lazy")],
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    // Without `eager`, TypeScript takes the linked workspaces for libraries and emits no types for them.
    dts: { eager: true },
    hooks: (hooks) => {
      hooks.hook("build:done", copyLazyModules);
      hooks.hook("build:done", copyTypesForCommonJs);
    },
  },
  { ...common, entry: libraries, format: "cjs", plugins: [keepLazyModules("./lazy")] },
  {
    ...common,
    entry: libraries,
    platform: "browser",
    outDir: "dist/browser",
    plugins: [keepLazyModules("../lazy")],
  },
]);
