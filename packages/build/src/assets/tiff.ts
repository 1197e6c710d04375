import { embedWasm, readPackageFile } from "../embed.ts";

/** Both packages hold their WebAssembly as base64, inside a loader that is asynchronous. */
function binaryIn(path: string): Buffer {
  const base64 = /AGFzbQ[\w+/=]+/.exec(readPackageFile(path).toString());
  if (!base64) throw new Error(`${path} no longer holds WebAssembly`);
  return Buffer.from(base64[0], "base64");
}

embedWasm("codecs", "zstd-decoder", binaryIn("zstddec/dist/zstddec-stream.mjs"));
embedWasm("codecs", "xz-decoder", binaryIn("xz-decompress/dist/package/xz-decompress.js"));
