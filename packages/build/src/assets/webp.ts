import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";
import { LIBWEBP } from "../licenses/notices.ts";

const read = (path: string): Buffer => readPackageFile(`@jsquash/webp/${path}`);

for (const [name, path] of [
  ["webp-decoder", "codec/dec/webp_dec"],
  ["webp-encoder", "codec/enc/webp_enc_simd"],
]) {
  const notice = `@jsquash/webp/${path}.js (Apache-2.0), wrapped as CommonJS. It runs ${LIBWEBP}`;
  writeGenerated(`codecs/lazy/generated/${name}-glue.cjs`, wrapLoader(read(`${path}.js`).toString(), notice));
  embedWasm("codecs", name, read(`${path}.wasm`));
}
