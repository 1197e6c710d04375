import { bsdLicense } from "../bsd-license.ts";
import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";

const read = (path: string): Buffer => readPackageFile(`@jsquash/avif/${path}`);
const license = bsdLicense("libavif and libaom", [
  "2019 Joe Drago",
  "2018-2019 VideoLAN and dav1d authors",
  "2016 Alliance for Open Media",
]);
// The encoder also holds libsharpyuv, which is part of libwebp.
const sharpYuvLicense = readPackageFile("@jsquash/webp/codec/LICENSE.codec.md").toString();

writeGenerated(
  "codecs/lazy/generated/avif-licenses.txt",
  `@jsquash/avif\n\n${read("LICENSE").toString()}\n\n${license}\n\nlibsharpyuv\n\n${sharpYuvLicense}`,
);
for (const [name, path] of [
  ["avif-decoder", "codec/dec/avif_dec"],
  ["avif-encoder", "codec/enc/avif_enc"],
]) {
  const notice = `@jsquash/avif/${path}.js (Apache-2.0), wrapped as CommonJS. It runs ${license}`;
  writeGenerated(`codecs/lazy/generated/${name}-glue.cjs`, wrapLoader(read(`${path}.js`).toString(), notice));
  embedWasm("codecs", name, read(`${path}.wasm`));
}
