import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^pillow-ts$/, replacement: source("packages/api/src/index.ts") },
      { find: /^pillow-ts\/gcmap$/, replacement: source("packages/gcmap/src/index.ts") },
      { find: /^pillow-ts\/(\w+)$/, replacement: source("packages/api/src/$1.ts") },
    ],
  },
  oxc: { target: "node20" },
  test: {
    include: [mode === "runtimes" ? "packages/*/runtimes/*.test.ts" : "packages/*/test/**/*.test.ts"],
    // Loading the library once per worker, not once per file, keeps the suite quick.
    // In return, a test restores every setting that it changes.
    isolate: false,
    setupFiles: ["packages/core/test/poison.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\.cjs$/] } },
  },
}));
