import type { Image } from "../image.ts";
export type FilterLike = unknown;
export function applyFilter(..._: unknown[]): Image {
  throw new Error("not built yet");
}
