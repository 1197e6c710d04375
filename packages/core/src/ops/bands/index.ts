export { merge } from "./merge.ts";
export { ImagePointHandler, point, type PointArgs, type PointTable } from "./point.ts";
export { putalpha } from "./putalpha.ts";
export { extractBands } from "@pillow-ts/pixels";
export { getchannel, split } from "./split.ts";
