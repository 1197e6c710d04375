import type { Image } from "../../image.ts";
export abstract class ImageTransformHandler {}
export type RotateArgs = unknown[];
export type TransformArgs = unknown[];
export { resize, type ResizeArgs } from "./resize.ts";
export { reduce, type ReduceArgs } from "./reduce/index.ts";
export { thumbnail, type ThumbnailArgs } from "./thumbnail.ts";
export function rotate(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export { transpose } from "./transpose.ts";
export function transform(..._: unknown[]): Image {
  throw new Error("not built yet");
}
