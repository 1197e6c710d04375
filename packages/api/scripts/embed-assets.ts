// Turns binary files of npm packages into modules, so that every bundler carries them along.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { bundleFontkit } from "./bundle-fontkit.ts";
import { embedWebPGlue } from "./webp-glue.ts";

const require = createRequire(import.meta.url);

const assets = [
  { into: "font", name: "aileron", from: "@fontsource/aileron/files/aileron-latin-400-normal.woff" },
  { into: "codecs", name: "webp-decoder", from: "@jsquash/webp/codec/dec/webp_dec.wasm" },
  { into: "codecs", name: "webp-encoder", from: "@jsquash/webp/codec/enc/webp_enc_simd.wasm" },
];

for (const { into, name, from } of assets) {
  const folder = new URL(`../../${into}/lazy/generated/`, import.meta.url);
  const base64 = readFileSync(require.resolve(from)).toString("base64");
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`${name}.cjs`, folder), `// ${from}\nmodule.exports = "${base64}";\n`);
}

embedWebPGlue();
bundleFontkit();
