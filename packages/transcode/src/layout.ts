// Where the picture goes: arithmetic on sizes, with no pixels.

import type { ImageInfo, Size } from "@pillow-ts/core/public";
import type { Request } from "./request.ts";

export interface Layout {
  /** The share of the picture's width and height that is used, about its centre. */
  share: Size;
  /** What that part is resized to. */
  size: Size;
  /** The size of the result, with its padding. */
  canvas: Size;
}

/** Densities that differ by less are rounded copies of one, and those that differ by more are nonsense. */
const [LEAST_STRETCH, MOST_STRETCH] = [1.02, 5];

export const swapped = ([x, y]: Size, isSideways = true): Size => (isSideways ? [y, x] : [x, y]);
export const isSameSize = (a: Size, b: Size): boolean => a[0] === b[0] && a[1] === b[1];

/** By how much the width and the height must grow for the pixels to be square. One of the two is 1. */
export function stretchOf({ dpi, resolution, aspect, jfif_density }: ImageInfo): Size {
  const density = [dpi, resolution, aspect, jfif_density].find(Array.isArray) as unknown[] | undefined;
  const ratio = Number(density?.[0]) / Number(density?.[1]);
  const stretch = Math.max(ratio, 1 / ratio);
  if (!(stretch >= LEAST_STRETCH && stretch <= MOST_STRETCH)) return [1, 1];
  return ratio > 1 ? [1, stretch] : [stretch, 1];
}

/** The layout of a picture whose size, in square pixels, is `width` by `height`. */
export function layOut([width, height]: Size, { box, fit, enlarge }: Request, isSideways: boolean): Layout {
  const whole = (x: number, y: number): Size => [Math.max(1, Math.round(x)), Math.max(1, Math.round(y))];
  const [boxWidth, boxHeight] = box ? swapped(box, isSideways) : [width, height];
  const needed = (fit === "cover" ? Math.max : Math.min)(boxWidth / width, boxHeight / height);
  const scale = enlarge ? needed : Math.min(1, needed);
  if (fit === "cover") {
    // A picture that is too small still gets the proportions of the box.
    const size = whole((boxWidth * scale) / needed, (boxHeight * scale) / needed);
    const share: Size = [Math.min(1, size[0] / scale / width), Math.min(1, size[1] / scale / height)];
    return { share, size, canvas: size };
  }
  const size = whole(width * scale, height * scale);
  return { share: [1, 1], size, canvas: fit === "contain" ? [boxWidth, boxHeight] : size };
}
