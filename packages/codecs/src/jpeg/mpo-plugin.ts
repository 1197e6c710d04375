export type { MpEntry, MpIndex } from "./mp-index.ts";
export { MpoImageFile } from "./mpo-file.ts";
