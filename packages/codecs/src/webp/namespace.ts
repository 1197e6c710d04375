export { loadCodec } from "./libwebp.ts";
export { WebPImageFile } from "./webp-file.ts";
