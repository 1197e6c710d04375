// Turns binary files into modules, so that every bundler carries them along.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { deflateSync } from "node:zlib";
import { encodeKernelText } from "@pillow-ts/platform";

/** From this size, the bytes saved in the package and in bundles are worth the time to inflate them. */
const MIN_COMPRESSED_BYTES = 10_000;

/** Text where the runtime may compile, and the `.wasm` file where it must import. The root's package.json has the same. */
const WASM_FOLDER = {
  type: "module",
  sideEffects: false,
  imports: { "#wasm/*": { workerd: "./*.workerd.js", "edge-light": "./*.edge.js", default: "./*.cjs" } },
};

/** A file of an npm package, whether or not the package exports it. */
export function readPackageFile(path: string): Buffer {
  const folders = createRequire(import.meta.url).resolve.paths(path) ?? [];
  return readFileSync(folders.map((folder) => `${folder}/${path}`).find(existsSync) ?? path);
}

/** Writes a file at a path below `packages/`. */
export function writeGenerated(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(`packages/${path}`), { recursive: true });
  writeFileSync(`packages/${path}`, contents);
}

export const asBase64Module = (bytes: Uint8Array): string =>
  `module.exports = "${Buffer.from(bytes).toString("base64")}";\n`;

/** Writes `generated/wasm/<name>.ts` in a package. Its default export is a `WasmBinary`. */
export function embedWasm(workspace: string, name: string, bytes: Uint8Array): void {
  const base = `${workspace}/generated/wasm/${name}`;
  const isCompressed = workspace !== "kernels" && bytes.length >= MIN_COMPRESSED_BYTES;
  const lines = [
    ...(isCompressed ? ['import { inflate } from "@pillow-ts/kernels";'] : []),
    'import { WasmBinary } from "@pillow-ts/platform";',
    `import source from "#wasm/${name}";`,
    `export default /* @__PURE__ */ new WasmBinary(() => source${isCompressed ? `, (bytes) => inflate(bytes, ${bytes.length})` : ""});`,
  ];
  writeGenerated(`${base}.ts`, `${lines.join("\n")}\n`);
  writeGenerated(`${base}.workerd.js`, `export { default } from "./${name}.wasm";\n`);
  writeGenerated(`${base}.edge.js`, `export { default } from "./${name}.wasm?module";\n`);
  writeGenerated(`${workspace}/generated/wasm/package.json`, JSON.stringify(WASM_FOLDER));
  // Deflating the libraries again would take seconds.
  if (
    isCompressed &&
    existsSync(`packages/${base}.wasm`) &&
    readFileSync(`packages/${base}.wasm`).equals(bytes)
  )
    return;
  writeGenerated(
    `${base}.cjs`,
    isCompressed
      ? asBase64Module(deflateSync(bytes, { level: 9 }))
      : `module.exports = ${JSON.stringify(encodeKernelText(bytes))};\n`,
  );
  writeGenerated(`${base}.d.cts`, "declare const source: string;\nexport = source;\n");
  writeGenerated(`${base}.wasm`, bytes);
}
