// The writers of icons scale the picture again, to sizes of their own.

import type { Size } from "@pillow-ts/core/public";
import type { Request } from "./request.ts";
import type { Target } from "./target.ts";

const ICO_SIDES = [16, 24, 32, 48, 64, 128];
const LONGEST_ICO_SIDE = 256;
const LONGEST_ICNS_SIDE = 1024;

export const isIcon = ({ id }: Target): boolean => id === "ICO" || id === "ICNS";

/** ICNS holds squares of every size, so shrinking to a box would only blur the large ones. */
export function requestForIcon(request: Request, target: Target, source: Size): Request {
  if (target.id !== "ICNS") return request;
  const fit = request.fit === "cover" ? "cover" : "contain";
  const side = Math.min(LONGEST_ICNS_SIDE, (fit === "cover" ? Math.min : Math.max)(...source));
  return { ...request, box: [side, side], fit, enlarge: false };
}

/** Makes the picture itself the largest of an ICO, and gives the smaller ones its shape. */
export function iconOptions(size: Size, target: Target): { sizes?: Size[] } {
  if (target.id !== "ICO") return {};
  const longest = Math.max(...size);
  const sides = [...ICO_SIDES.filter((side) => side < longest), Math.min(longest, LONGEST_ICO_SIDE)];
  return {
    sizes: sides.map((side) => [
      Math.ceil((size[0] * side) / longest),
      Math.ceil((size[1] * side) / longest),
    ]),
  };
}
