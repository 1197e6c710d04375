import { getmode, layoutOf, mergeBands, mismatch, type Mode } from "@pillow-ts/pixels";
import { show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

export function merge(mode: Mode, bands: readonly Image[]): Image {
  const { bands: names, basetype } = getmode(mode);
  if (!Array.isArray(bands) || bands.length !== names.length) {
    throw new ValueError(
      `mode ${mode} is merged from ${names.length} images, one for each band, not from ${show(bands)}`,
    );
  }
  const planes = bands.map((band: Image) => pixelsOf(band, "each band"));
  const [first] = planes;
  const [parent] = bands as readonly Image[];
  for (const plane of planes) {
    // The first band may be any image of the right depth, such as the indices of a PA image.
    const sameDepth = plane.bands === 1 && plane.layout.sampleType === layoutOf(mode).sampleType;
    const fits = plane === first ? sameDepth : plane.mode === basetype;
    if (!fits)
      throw new ValueError(
        `each band of ${mode} is an ${basetype} image, but one is ${plane.mode}; convert it first`,
      );
    if (plane.width !== first.width || plane.height !== first.height) throw mismatch(first, plane);
  }
  return derive(parent, mergeBands(mode, planes));
}
