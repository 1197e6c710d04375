import { defineConfig, type UserConfig } from "tsdown";
import { writeLicenses } from "./packages/build/src/licenses/write.ts";
import { loadLate } from "./packages/build/src/plugins/late-modules.ts";
import { copyLazyModules, keepLazyModules } from "./packages/build/src/plugins/lazy-modules.ts";
import {
  dropBareImports,
  escapeToAscii,
  flatFileName,
  importBuilt,
  wrapAsEsModules,
} from "./packages/build/src/plugins/output.ts";
import { importWasmByCondition, requireWasmLate } from "./packages/build/src/plugins/wasm.ts";

const libraries = {
  index: "packages/api/src/index.ts",
  slim: "packages/api/src/slim.ts",
  formats: "packages/api/src/formats.ts",
  gcmap: "packages/gcmap/src/index.ts",
  plugin: "packages/api/src/plugin.ts",
  pool: "packages/api/src/pool.ts",
};
const commands = {
  "gcmap-command": "packages/gcmap/src/command/main.ts",
  "pillow-ts-command": "packages/transcode/src/command/main.ts",
  "pillow-ts-jobs": "packages/transcode/src/command/jobs.ts",
};

/** Each line of these lists loads on first use in Node. */
const lateLists = [
  "packages/cms/src/index.ts",
  "packages/codecs/src/index.ts",
  "packages/core/src/late.ts",
  "packages/draw/src/index.ts",
  "packages/font/src/public.ts",
  "packages/math/src/index.ts",
  "packages/toolkit/src/index.ts",
  "packages/transcode/src/late.ts",
];

/** Of these we use a small part, so that part ships in place of the package. */
const bundled = ["color-name", "fflate", "pako"];

const common = {
  target: "es2022",
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
  deps: { alwaysBundle: [/^pillow-ts/], onlyBundle: bundled },
  inputOptions: { experimental: { attachDebugInfo: "none" } },
  dts: false,
  name: "code",
} satisfies UserConfig;

const forNode: UserConfig = {
  ...common,
  entry: { ...libraries, "pillow-ts-pool-worker": "packages/transcode/src/pool/host/node-worker.ts" },
  format: "cjs",
  plugins: [
    keepLazyModules("./lazy"),
    loadLate(lateLists),
    requireWasmLate,
    escapeToAscii,
    wrapAsEsModules(Object.keys(libraries)),
  ],
  outputOptions: {
    chunkFileNames: "shared-[hash].cjs",
    strict: true,
    // The bundler's getters leave `exports` a hash table, which slows every call from one file to another.
    footer: ({ isEntry }) => (isEntry ? "" : "module.exports = { ...exports };"),
    comments: { jsdoc: false },
    // What every program loads comes in one file, and each late family of methods in another.
    codeSplitting: {
      groups: [
        {
          name: "core",
          test: /api.src.slim|core.src.(image|io.namespace)\.ts|platform.src|codecs.generated.\w+\.ts|rolldown.runtime/,
        },
        ...["convert", "geometry"].map((name) => ({ name, test: new RegExp(`core.src.ops.${name}`) })),
      ],
    },
  },
  hooks: { "build:done": copyLazyModules },
};

const forBrowsers: UserConfig = {
  ...common,
  entry: { ...libraries, index: "packages/api/src/browser.ts" },
  platform: "browser",
  outDir: "dist/browser",
  // A file for each module lets a bundler drop whole ones, whatever their top levels do.
  outputOptions: { preserveModules: true, entryFileNames: flatFileName, comments: { jsdoc: false } },
  plugins: [
    keepLazyModules("../lazy"),
    importWasmByCondition,
    dropBareImports,
    importBuilt({ index: libraries.index }),
  ],
  hooks: { "build:done": () => writeLicenses(bundled) },
};

const forWebWorkers: UserConfig = {
  ...common,
  entry: { "pool-worker": "packages/transcode/src/pool/host/browser-worker.ts" },
  platform: "browser",
  outDir: "dist/browser",
  minify: true,
  // The modules that it does not use go, whatever their top levels do.
  treeshake: { moduleSideEffects: (id) => /packages.(api|core|transcode)/.test(id) },
};

const forCommands: UserConfig = { ...common, entry: commands, plugins: [importBuilt(libraries)] };

const declarations: UserConfig = {
  ...common,
  name: "types",
  entry: libraries,
  plugins: [keepLazyModules("./lazy")],
  // Without `eager`, TypeScript takes the linked workspaces for libraries and emits no types for them.
  dts: { eager: true, sideEffects: true, emitDtsOnly: true },
  // Left to itself, the bundler's helper joins a chunk of declarations, which then exports a name that it lacks.
  outputOptions: {
    codeSplitting: {
      groups: [
        { name: "helpers", test: /rolldown.runtime/, priority: 1 },
        { name: "types.d", test: /packages.(?!api|gcmap.src.index).*\.d\.ts$/ },
      ],
    },
  },
  hooks: {
    // Imported late, since the builds of the code have no use for the compiler.
    "build:done": async () =>
      (await import("./packages/build/src/declarations/index.ts")).finishDeclarations(Object.keys(libraries)),
  },
};

export default defineConfig([forNode, forBrowsers, forWebWorkers, forCommands, declarations]);
