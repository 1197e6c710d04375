// What an item's properties and references say about its picture (ISO/IEC 23008-12, 6.5 and 6.6).

import type { Box, Size } from "@pillow-ts/core/public";
import { type Fields, findBox, requireBox } from "./boxes.ts";
import type { Item } from "./items.ts";

export const ALPHA_URN = "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha";
const HEVC_ALPHA_URN = "urn:mpeg:hevc:2015:auxid:1";

/** The size before any crop or turn. */
export function storedSize({ properties }: Item): Size {
  const ispe = requireBox(properties, "ispe").skip(4);
  return [ispe.uint(4), ispe.uint(4)];
}

/** The item and all that it is derived from, such as the tiles of a grid, each once. */
function sourcesOf(item: Item): Item[] {
  const found = new Set([item]);
  for (const { links } of found) for (const source of links.get("dimg") ?? []) found.add(source);
  return [...found];
}

/** The first item that holds coded pixels. */
export function firstCoded(item: Item): Item {
  return sourcesOf(item).find(({ links }) => !links.has("dimg")) ?? item;
}

/** Whether an auxiliary item or track is alpha, and not depth or a gain map. */
export function isAlpha({ properties }: Item): boolean {
  const urn = (findBox(properties, "auxC") ?? findBox(properties, "auxi"))?.skip(4).string();
  return urn === ALPHA_URN || urn === HEVC_ALPHA_URN;
}

export function alphaOf(item: Item): Item | undefined {
  return item.backlinks.get("auxl")?.find(isAlpha);
}

/** The region that a "clap" box keeps, or null if that is not inside the picture. */
export function cleanAperture(clap: Fields, [width, height]: Size): Box | null {
  const [w, h, dx, dy] = Array.from({ length: 4 }, () => (clap.uint(4) | 0) / clap.uint(4));
  const [left, top] = [Math.floor(dx + (width - w) / 2), Math.floor(dy + (height - h) / 2)];
  const [right, bottom] = [left + Math.round(w), top + Math.round(h)];
  const isInside = left >= 0 && top >= 0 && right <= width && bottom <= height;
  return isInside && right > left && bottom > top ? [left, top, right, bottom] : null;
}
