import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  // The files work from any folder of any static host.
  base: "./",
  resolve: {
    alias: [
      { find: /^pillow-ts$/, replacement: source("../api/src/browser.ts") },
      { find: /^pillow-ts\/formats$/, replacement: source("../api/src/formats.ts") },
      { find: /^#host$/, replacement: source("src/worker/host.ts") },
    ],
  },
  worker: { format: "es" },
  build: {
    target: "es2022",
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  preview: { host: "127.0.0.1" },
});
