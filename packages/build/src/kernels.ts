// Compiles each folder of kernels/assembly/ to WebAssembly, and wraps it in a typed module under generated/.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { embedWasm } from "./embed.ts";

const script = fileURLToPath(import.meta.url);
const assembly = resolve("packages/kernels/assembly");
const generated = resolve("packages/kernels/generated");
const compilerManifest = createRequire(script).resolve("assemblyscript/package.json");
const FLAGS = "-O3 --noAssert --runtime stub --enable simd --use abort= --bindings raw".split(" ");

function filesIn(folder: string): string[] {
  const path = join(assembly, folder);
  if (!existsSync(path)) return [];
  return readdirSync(path, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(path, name));
}

function fingerprint(folder: string): string {
  const hash = createHash("sha1");
  for (const file of [script, compilerManifest, ...filesIn("shared"), ...filesIn(folder)]) {
    hash.update(readFileSync(file));
  }
  return `// Generated from assembly/${folder} (${hash.digest("hex")}).`;
}

/** Decorators on functions are not TypeScript, so sources write them as comments that our tools can parse. */
function readSource(name: string, baseDir: string): string | null {
  const path = resolve(baseDir, name);
  return existsSync(path)
    ? readFileSync(path, "utf8").replace(/^(\s*)\/\/ (@inline|@unmanaged)$/gm, "$1$2")
    : null;
}

async function compile(folder: string): Promise<{ binary: Uint8Array; signatures: string[] }> {
  const { main } = await import("assemblyscript/asc");
  const outputs = new Map<string, Uint8Array | string>();
  const { error } = await main([`${folder}/index.ts`, "--baseDir", assembly, "-o", "k.wasm", ...FLAGS], {
    stderr: process.stderr,
    readFile: readSource,
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error) throw new Error(`assembly/${folder} does not compile: ${error.message}`);
  const declarations = (outputs.get("k.d.ts") as string).matchAll(/export function (\w+)(\(.*\)): (\w+);/g);
  return {
    binary: outputs.get("k.wasm") as Uint8Array,
    signatures: Array.from(declarations, ([, name, list, result]) => `  ${name}: ${list} => ${result};`),
  };
}

async function generate(folder: string): Promise<void> {
  const file = join(generated, `${folder}.ts`);
  const header = fingerprint(folder);
  if (existsSync(file) && readFileSync(file, "utf8").startsWith(header)) {
    return embedWasm("kernels", folder, readFileSync(join(generated, `wasm/${folder}.wasm`)));
  }

  const { binary, signatures } = await compile(folder);
  embedWasm("kernels", folder, binary);
  const name = folder.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const type = `${name[0].toUpperCase()}${name.slice(1)}Functions`;
  const lines = [
    header,
    'import { KernelModule } from "../src/kernel.ts";',
    `import binary from "./wasm/${folder}.ts";`,
    `export interface ${type} {`,
    ...signatures,
    "}",
    `export const ${name}Kernel = /* @__PURE__ */ new KernelModule<${type}>(binary);`,
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
}

const folders = readdirSync(assembly).filter((name) => existsSync(join(assembly, name, "index.ts")));
mkdirSync(generated, { recursive: true });
for (const folder of folders) await generate(folder);
writeFileSync(join(generated, "index.ts"), folders.map((name) => `export * from "./${name}.ts";\n`).join(""));
