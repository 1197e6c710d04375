import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";
import { splitOffLateParts } from "./packages/api/build/late-parts.ts";
import { copyLazyModules, keepLazyModules } from "./packages/api/build/lazy-modules.ts";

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

/** Only CommonJS can load a part both late and synchronously, so Node's ES modules pass on its exports. */
const wrapAsEsModules: Rolldown.Plugin = {
  name: "wrap-as-es-modules",
  generateBundle(_, bundle) {
    for (const name of Object.keys(libraries)) {
      const { exports } = bundle[`${name}.cjs`] as Rolldown.OutputChunk;
      const source = `export { ${exports.join(", ")} } from "./${name}.cjs";\n`;
      this.emitFile({ type: "asset", fileName: `${name}.js`, source });
    }
  },
};

/** One character beyond ASCII makes Node decode, and V8 scan, the whole file as two-byte text. */
const escapeToAscii: Rolldown.Plugin = {
  name: "escape-to-ascii",
  generateBundle(_, bundle) {
    const escape = (character: string): string =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(bundle)) {
      if (file.type === "chunk") file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
    }
  },
};

const importBuiltLibraries: Rolldown.Plugin = {
  name: "import-built-libraries",
  async resolveId(source, importer) {
    const path = importer && (await this.resolve(source, importer))?.id;
    const [name] = Object.entries(libraries).find(([, entry]) => resolve(entry) === path) ?? [];
    return name ? { id: `./${name}.js`, external: "absolute" } : null;
  },
};

/** CommonJS needs declarations of its own, which differ only in their extensions. */
function copyTypesForCommonJs(): void {
  for (const name of readdirSync("dist").filter((file) => file.endsWith(".d.ts"))) {
    const types = readFileSync(`dist/${name}`, "utf8").replace(/(from "\.\/[^"]+)\.js"/g, '$1.cjs"');
    writeFileSync(`dist/${name.replace(/ts$/, "cts")}`, types);
  }
}

const common = {
  target: "es2022",
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
  deps: { alwaysBundle: [/^pillow-ts/], onlyBundle: ["color-name"] },
  dts: false,
  name: "code",
} satisfies UserConfig;

const forNode: UserConfig = {
  ...common,
  entry: libraries,
  format: "cjs",
  plugins: [keepLazyModules("./lazy"), splitOffLateParts(), escapeToAscii, wrapAsEsModules],
  outputOptions: {
    chunkFileNames: "shared-[hash].cjs",
    strict: true,
    // The bundler's getters leave `exports` a hash table, which slows every call from one file to another.
    footer: ({ isEntry }) => (isEntry ? "" : "module.exports = { ...exports };"),
    comments: { jsdoc: false },
    // What every program loads comes in one file.
    codeSplitting: { groups: [{ name: "core", test: /packages.core.src|signature\.ts$|rolldown.runtime/ }] },
  },
  hooks: { "build:done": copyLazyModules },
};

const forBrowsers: UserConfig = {
  ...common,
  entry: libraries,
  platform: "browser",
  outDir: "dist/browser",
  plugins: [keepLazyModules("../lazy")],
};

const forCommands: UserConfig = { ...common, entry: commands, plugins: [importBuiltLibraries] };

const declarations: UserConfig = {
  ...common,
  name: "types",
  entry: libraries,
  plugins: [keepLazyModules("./lazy")],
  banner: { dts: '/// <reference lib="esnext.disposable" />' },
  // Without `eager`, TypeScript takes the linked workspaces for libraries and emits no types for them.
  dts: { eager: true, emitDtsOnly: true },
  // Left to itself, the bundler's helper joins a chunk of declarations, which then exports a name that it lacks.
  outputOptions: { codeSplitting: { groups: [{ name: "helpers", test: /rolldown.runtime/ }] } },
  hooks: { "build:done": copyTypesForCommonJs },
};

export default defineConfig([forNode, forBrowsers, forCommands, declarations]);
