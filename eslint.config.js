import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noCycles } from "./packages/build/src/no-cycles.js";

/** What each package may import. Imports run one way, and only through a package's entry. */
const layers = {
  platform: [],
  kernels: ["platform"],
  pixels: ["platform", "kernels"],
  metadata: ["platform"],
  core: ["platform", "kernels", "pixels", "metadata"],
  codecs: ["core/public", "core/plugin", "kernels", "platform"],
  raster: ["kernels"],
  font: ["core", "raster", "kernels"],
  draw: ["core", "raster", "font"],
  math: ["core", "kernels"],
  toolkit: ["core", "kernels"],
  cms: ["core", "kernels"],
  transcode: ["core(/.*)?", "platform", "metadata", "cms"],
  api: [
    "core(/.*)?",
    "codecs/.*",
    "kernels",
    "font/public",
    "cms",
    "draw",
    "math",
    "toolkit",
    "transcode(/pool)?",
  ],
  gcmap: [],
};

function importRules(name, { mayUseNode }) {
  const others = Object.keys(layers).filter((other) => other !== name);
  const patterns = [
    {
      regex: `^@pillow-ts/(?!(${layers[name].join("|")})$)`,
      message: `${name} may import only: ${layers[name].join(", ") || "no other workspace"}.`,
    },
    { regex: `\\.\\./(${others.join("|")})/src/`, message: "Import another package through its entry." },
  ];
  if (!["gcmap", "transcode"].includes(name))
    patterns.push({ regex: "^pillow-ts", message: "Only gcmap and transcode sit on the public API." });
  if (!mayUseNode)
    patterns.push({ regex: "^node:", message: "Only the host, zlib and the commands use node:*." });
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  { ignores: ["**/dist/", "output/", "**/generated/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["packages/*/src/**/*.ts", "bench/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { house: { rules: { "no-cycles": noCycles } } },
    rules: { "house/no-cycles": "error" },
  },
  // Signatures are patterns of bytes.
  { files: ["packages/codecs/**"], rules: { "no-control-regex": "off" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["packages/*/{test,runtimes}/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  Object.keys(layers).flatMap((name) => [
    { files: [`packages/${name}/src/**`], rules: importRules(name, { mayUseNode: false }) },
    {
      files: [`packages/${name}/src/{host,zlib,command}/**`],
      rules: importRules(name, { mayUseNode: true }),
    },
  ]),
);
