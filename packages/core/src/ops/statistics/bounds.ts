import { boundsOfInk, projectInk } from "@pillow-ts/pixels";
import { type Args, bind } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { pixelsOf } from "../access.ts";

interface GetBBoxOptions {
  /** In an image with alpha, look at alpha alone. True by default. */
  alpha_only?: boolean;
}

const GETBBOX = { name: "getbbox", positional: [], named: ["alpha_only"] } as const;
export type GetBBoxArgs = Args<GetBBoxOptions, []>;

export function getbbox(im: Image, args: GetBBoxArgs): [number, number, number, number] | null {
  const { alpha_only = true } = bind<GetBBoxOptions>(GETBBOX, args);
  return boundsOfInk(pixelsOf(im), alpha_only);
}

export function getprojection(im: Image): [columns: number[], rows: number[]] {
  return projectInk(pixelsOf(im));
}
