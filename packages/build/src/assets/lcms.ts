import { embedWasm, readPackageFile } from "../embed.ts";

const read = (path: string): Buffer => readPackageFile(`lcms-wasm/${path}`);

// cms/src/engine/tables.ts reads the library's own structures, which another version may lay out differently.
if (!read("lib/constants.js").includes("LCMS_VERSION = 2160;")) {
  throw new Error("lcms-wasm no longer holds Little CMS 2.16; check cms/src/engine/tables.ts against it");
}

embedWasm("cms", "lcms", read("dist/lcms.wasm"));
