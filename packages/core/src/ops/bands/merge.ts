import { bandsKernel } from "@pillow-ts/kernels";
import { show } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { getmode } from "../../modes/image-mode.ts";
import { layoutOf, type Mode } from "../../modes/layout.ts";
import { allocateUncleared, duplicate } from "../../storage/allocate.ts";
import { mapPixels } from "../../storage/strips.ts";
import { derive, mismatch, pixelsOf } from "../access.ts";

export function merge(mode: Mode, bands: readonly Image[]): Image {
  const { bands: names, basetype } = getmode(mode);
  if (!Array.isArray(bands) || bands.length !== names.length) {
    throw new ValueError(
      `wrong number of bands: mode ${mode} needs ${names.length} images, not ${show(bands)}`,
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
      throw new ValueError(`mode mismatch: the bands of ${mode} must be ${basetype}, not ${plane.mode}`);
    if (plane.width !== first.width || plane.height !== first.height) throw mismatch(first, plane);
  }
  if (planes.length === 1) return derive(parent, duplicate(first).relabel(mode));

  const kernel = bandsKernel.acquire();
  const target = allocateUncleared(mode, first.width, first.height);
  mapPixels(kernel, planes, target, (count, output, a, b, c, d) => {
    if (planes.length === 2) kernel.run.interleave(output, count, a, a, a, b);
    else kernel.run.interleave(output, count, a, b, c, d ?? c);
  });
  return derive(parent, target);
}
