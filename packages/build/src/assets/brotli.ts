import { bundlePackages } from "../bundle.ts";
import { writeGenerated } from "../embed.ts";
import { BROTLI } from "../licenses/notices.ts";

// The package's `decompress` lets its output grow without bound. This is what it calls, and takes a sink.
const source = `
export { BrotliDecompress } from "./node_modules/brotli/dec/decode.js";
export { BrotliInput } from "./node_modules/brotli/dec/streams.js";`;
writeGenerated("font/lazy/generated/brotli.cjs", bundlePackages(source, { minify: true }, BROTLI));
