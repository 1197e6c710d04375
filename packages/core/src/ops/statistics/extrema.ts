import { byteExtrema, type Extrema, sampleExtrema } from "@pillow-ts/pixels";
import type { Image } from "../../image.ts";
import { pixelsOf } from "../access.ts";

export function getextrema(im: Image): Extrema | Extrema[] | null {
  const pixels = pixelsOf(im);
  if (pixels.width === 0 || pixels.height === 0) return null;
  if (pixels.layout.sampleType !== "uint8") return sampleExtrema(pixels);
  const extrema = byteExtrema(pixels);
  return pixels.bands === 1 ? extrema[0] : extrema;
}
