// Each binary ships twice in dist/wasm/: as text, and as a `.wasm` file for the runtimes that may not compile.
// The `imports` of package.json choose between them.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";

const WRAPPER = /generated[\\/]wasm[\\/]([\w-]+)\.ts$/;
const IMPORT = /import source from ".*";/;

/** Node reads a binary only when it is first compiled. */
export const requireWasmLate: Rolldown.Plugin = {
  name: "require-wasm-late",
  resolveId: (id) => (/^\.\/wasm\/.+\.cjs$/.test(id) ? { id, external: "absolute" } : null),
  transform(code, path) {
    const name = WRAPPER.exec(path)?.[1];
    if (!name) return null;
    let fileName = `wasm/${name}.cjs`;
    if (!code.includes("inflate(")) {
      // Node downloads nothing, and decodes base64 natively, which saves a cold loop for each kernel.
      fileName = `wasm/${name}.node.cjs`;
      const source = `module.exports = Buffer.from("${readFileSync(path.replace(/ts$/, "wasm"), "base64")}", "base64");\n`;
      this.emitFile({ type: "asset", fileName, source });
    }
    return code.replace(IMPORT, "").replace("=> source", `=> require("./${fileName}")`);
  },
};

/** Other runtimes import a binary, so this build also copies each into place. */
export const importWasmByCondition: Rolldown.Plugin = {
  name: "import-wasm-by-condition",
  resolveId(id, importer) {
    if (!id.startsWith("#wasm/") || !importer) return null;
    mkdirSync("dist/wasm", { recursive: true });
    for (const kind of [".cjs", ".wasm", ".workerd.js", ".edge.js"]) {
      copyFileSync(importer.replace(/\.ts$/, kind), `dist/${id.slice(1)}${kind}`);
    }
    return { id, external: true, moduleSideEffects: false };
  },
};
