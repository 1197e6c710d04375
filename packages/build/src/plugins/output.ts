import { resolve } from "node:path";
import type { Rolldown } from "tsdown";

/** Only CommonJS can load a part both late and synchronously, so Node's ES modules pass on its exports. */
export function wrapAsEsModules(names: readonly string[]): Rolldown.Plugin {
  return {
    name: "wrap-as-es-modules",
    generateBundle(_, bundle) {
      for (const name of names) {
        const { exports } = bundle[`${name}.cjs`] as Rolldown.OutputChunk;
        const source = `export { ${exports.join(", ")} } from "./${name}.cjs";\n`;
        this.emitFile({ type: "asset", fileName: `${name}.js`, source });
      }
    },
  };
}

/** One character beyond ASCII makes Node decode, and V8 scan, the whole file as two-byte text. */
export const escapeToAscii: Rolldown.Plugin = {
  name: "escape-to-ascii",
  generateBundle(_, bundle) {
    const escape = (character: string): string =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(bundle)) {
      if (file.type === "chunk") file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
    }
  },
};

/** Leaves imports of the given entries to the files that another build makes of them. */
export function importBuilt(entries: Record<string, string>): Rolldown.Plugin {
  return {
    name: "import-built",
    async resolveId(source, importer) {
      const path = importer && (await this.resolve(source, importer))?.id;
      const [name] = Object.entries(entries).find(([, entry]) => resolve(entry) === path) ?? [];
      return name ? { id: `./${name}.js`, external: "absolute" } : null;
    },
  };
}

/** Names a module's file without folders, so that what ships beside it is the same distance from each. */
export function flatFileName({ name }: Rolldown.PreRenderedChunk): string {
  return `${name.replace(/^(packages|node_modules)\/|(src|generated)\//g, "").replaceAll("/", ".")}.js`;
}

/** The bundler keeps a bare import for each barrel. They do nothing, and esbuild would warn users about each. */
export const dropBareImports: Rolldown.Plugin = {
  name: "drop-bare-imports",
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type === "chunk")
        file.code = file.code.replace(/^import "\.\/(?!(index|slim|core\.image)\.js).*\n/gm, "");
    }
  },
};
