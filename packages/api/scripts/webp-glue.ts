// Turns the Emscripten loaders of @jsquash/webp into CommonJS, which can be loaded late and synchronously.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const read = (path: string): string => readFileSync(require.resolve(`@jsquash/webp/${path}`), "utf8");

const LOADERS = {
  "webp-decoder-glue": "codec/dec/webp_dec.js",
  "webp-encoder-glue": "codec/enc/webp_enc_simd.js",
};

/**
 * A loader sees these as parameters: `globalThis` is the caller's own object, and the others are undefined. So it
 * behaves alike in every runtime, adds no globals, and has no way to the network.
 */
const SHADOWED = "globalThis, scriptUrl, self, window, process, importScripts, fetch, XMLHttpRequest";

const EXPORT = "export default Module;";

export function embedWebPGlue(): void {
  const folder = new URL("../../codecs/lazy/generated/", import.meta.url);
  writeFileSync(
    new URL("webp-licenses.txt", folder),
    `@jsquash/webp\n\n${read("LICENSE")}\n\nlibwebp\n\n${read("codec/LICENSE.codec.md")}`,
  );
  for (const [name, path] of Object.entries(LOADERS)) {
    const source = read(path);
    if (!source.includes(EXPORT)) throw new Error(`@jsquash/webp/${path} no longer ends in "${EXPORT}"`);
    const notice = `/*! @jsquash/webp/${path} (Apache-2.0), wrapped as CommonJS. It runs libwebp:\n\n${read("codec/LICENSE.codec.md")}*/`;
    const body = source.replaceAll("import.meta.url", "scriptUrl").replace(EXPORT, "return Module;");
    writeFileSync(
      new URL(`${name}.cjs`, folder),
      `${notice}\nmodule.exports = function (${SHADOWED}) {\n"use strict";${body}\n};\n`,
    );
  }
}
