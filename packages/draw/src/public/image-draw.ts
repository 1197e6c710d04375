import type { Image } from "@pillow-ts/core";
import { Outline as OutlineClass } from "../outline.ts";
import * as ImageDraw2 from "./image-draw2.ts";

export type { Coords } from "../coordinates.ts";
export { floodfill } from "../floodfill.ts";
export { Draw, ImageDraw } from "../image-draw.ts";

export type Outline = OutlineClass;

/** Starts a boundary for `shape`. In Pillow this is a function, so `new` is optional. */
export const Outline = new Proxy(OutlineClass, {
  apply: () => new OutlineClass(),
}) as typeof OutlineClass & (() => Outline);

/** An `ImageDraw2.Draw` for an image, or by default null, and the module that has its pens and brushes. */
export function getdraw(im: Image): [draw: ImageDraw2.Draw, module: typeof ImageDraw2];
export function getdraw(im?: Image | null): [draw: ImageDraw2.Draw | null, module: typeof ImageDraw2];
export function getdraw(im?: Image | null): [draw: ImageDraw2.Draw | null, module: typeof ImageDraw2] {
  return [im ? new ImageDraw2.Draw(im) : null, ImageDraw2];
}
