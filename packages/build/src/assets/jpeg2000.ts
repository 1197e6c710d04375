import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";
import { OPENJPEG } from "../licenses/notices.ts";

const PATH = "@cornerstonejs/codec-openjpeg/dist/openjpegwasm";
const notice = `${PATH}.js (MIT, copyright Chris Hafey), wrapped as CommonJS. It runs ${OPENJPEG}`;

// This loader is a universal module. Its branch for Node never runs, but bundlers would follow its requires.
const loader = readPackageFile(`${PATH}.js`)
  .toString()
  .replace(/^if \(typeof exports ===.*/ms, "const Module = OpenJPEGWASM;\nexport default Module;")
  .replace(/require\("\w+"\)|__filename|__dirname/g, "undefined");

writeGenerated("codecs/lazy/generated/openjpeg-glue.cjs", wrapLoader(loader, notice));
embedWasm("codecs", "openjpeg", readPackageFile(`${PATH}.wasm`));
