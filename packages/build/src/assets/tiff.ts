import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";

/** Both packages hold their WebAssembly as base64, inside a loader that is asynchronous. */
function binaryIn(path: string): Buffer {
  const base64 = /AGFzbQ[\w+/=]+/.exec(readPackageFile(path).toString());
  if (!base64) throw new Error(`${path} no longer holds WebAssembly`);
  return Buffer.from(base64[0], "base64");
}

embedWasm("codecs", "zstd-decoder", binaryIn("zstddec/dist/zstddec-stream.mjs"));
embedWasm("codecs", "xz-decoder", binaryIn("xz-decompress/dist/package/xz-decompress.js"));

// xz-decompress has no licence file; its package.json names MIT.
const xzNotice =
  "xz-decompress, by Tim Perry and Steven Sanderson, is under the MIT License, in the words above. " +
  "It runs XZ Embedded, by Lasse Collin.";
writeGenerated(
  "codecs/lazy/generated/tiff-licenses.txt",
  `zstddec\n\n${readPackageFile("zstddec/LICENSE").toString()}\n***\n\n${xzNotice}\n`,
);
