import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";
import { LIBAVIF } from "../licenses/notices.ts";

const read = (path: string): Buffer => readPackageFile(`@jsquash/avif/${path}`);

for (const [name, path] of [
  ["avif-decoder", "codec/dec/avif_dec"],
  ["avif-encoder", "codec/enc/avif_enc"],
]) {
  const notice = `@jsquash/avif/${path}.js (Apache-2.0), wrapped as CommonJS. It runs ${LIBAVIF}`;
  writeGenerated(`codecs/lazy/generated/${name}-glue.cjs`, wrapLoader(read(`${path}.js`).toString(), notice));
  embedWasm("codecs", name, read(`${path}.wasm`));
}
