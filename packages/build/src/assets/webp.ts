import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";

const read = (path: string): Buffer => readPackageFile(`@jsquash/webp/${path}`);
const license = read("codec/LICENSE.codec.md").toString();

writeGenerated(
  "codecs/lazy/generated/webp-licenses.txt",
  `@jsquash/webp\n\n${read("LICENSE").toString()}\n\nlibwebp\n\n${license}`,
);
for (const [name, path] of [
  ["webp-decoder", "codec/dec/webp_dec"],
  ["webp-encoder", "codec/enc/webp_enc_simd"],
]) {
  const notice = `@jsquash/webp/${path}.js (Apache-2.0), wrapped as CommonJS. It runs libwebp:\n\n${license}`;
  writeGenerated(`codecs/lazy/generated/${name}-glue.cjs`, wrapLoader(read(`${path}.js`).toString(), notice));
  embedWasm("codecs", name, read(`${path}.wasm`));
}
