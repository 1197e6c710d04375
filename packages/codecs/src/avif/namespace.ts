export { AvifImageFile } from "./avif-file.ts";
export { get_codec_version, loadCodec } from "./libavif.ts";
