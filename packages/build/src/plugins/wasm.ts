// Each binary ships twice in dist/wasm/: as base64, and as a `.wasm` file for the runtimes that may not compile.
// The `imports` of package.json choose between them.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import type { Rolldown } from "tsdown";

const WRAPPER = /generated[\\/]wasm[\\/]([\w-]+)\.ts$/;
const IMPORT = /import source from ".*";/;

/** Node reads a binary only when it is first compiled. */
export const requireWasmLate: Rolldown.Plugin = {
  name: "require-wasm-late",
  resolveId: (id) => (/^\.\/wasm\/.+\.cjs$/.test(id) ? { id, external: "absolute" } : null),
  transform(code, path) {
    const name = WRAPPER.exec(path)?.[1];
    return name ? code.replace(IMPORT, "").replace("=> source", `=> require("./wasm/${name}.cjs")`) : null;
  },
};

export const importWasmByCondition: Rolldown.Plugin = {
  name: "import-wasm-by-condition",
  resolveId: (id) => (id.startsWith("#wasm/") ? { id, external: true, moduleSideEffects: false } : null),
  transform(code, path) {
    const name = WRAPPER.exec(path)?.[1];
    if (!name) return null;
    mkdirSync("dist/wasm", { recursive: true });
    for (const kind of [".cjs", ".wasm"])
      copyFileSync(path.replace(/\.ts$/, kind), `dist/wasm/${name}${kind}`);
    writeFileSync(`dist/wasm/${name}.workerd.js`, `export { default } from "./${name}.wasm";\n`);
    writeFileSync(`dist/wasm/${name}.edge.js`, `export { default } from "./${name}.wasm?module";\n`);
    return code.replace(IMPORT, `import source from "#wasm/${name}";`);
  },
};
