import { ValueError } from "@pillow-ts/platform";
import type { Pixels } from "./storage/pixels.ts";

type Shape = Pick<Pixels, "mode" | "width" | "height">;

/** The error for two images that differ in a mode or a size that they must share. */
export function mismatch(first: Shape, second: Shape): ValueError {
  const [a, b] = [first, second].map(({ mode, width, height }) => `${mode} ${width}x${height}`);
  return new ValueError(`one image is ${a} and the other ${b}; convert or resize one to suit the other`);
}
