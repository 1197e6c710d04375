import type { Image } from "../../image.ts";
export abstract class ImageTransformHandler {}
export type ResizeArgs = unknown[];
export type ReduceArgs = unknown[];
export type ThumbnailArgs = unknown[];
export type RotateArgs = unknown[];
export type TransformArgs = unknown[];
export function resize(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export function reduce(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export function thumbnail(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export function rotate(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export { transpose } from "./transpose.ts";
export function transform(..._: unknown[]): Image {
  throw new Error("not built yet");
}
