export { Jpeg2KImageFile } from "./jpeg2k-file.ts";
export { loadCodec } from "./openjpeg.ts";
