export { HeifImageFile } from "./heif-file.ts";
export { type LibheifFactory, useLibheif } from "./libheif.ts";
