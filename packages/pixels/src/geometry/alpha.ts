import { resampleKernel } from "@pillow-ts/kernels";
import type { Mode } from "../modes/layout.ts";
import type { Pixels } from "../storage/pixels.ts";
import { visitStrips } from "../storage/strips.ts";

/** The mode in which colours with straight alpha are mixed, so that invisible pixels lend no colour. */
export function premultipliedMode(mode: Mode): Mode | null {
  return mode === "RGBA" ? "RGBa" : mode === "LA" ? "La" : null;
}

/** Whether to multiply by alpha on the way in, and to divide by it on the way out. */
export interface AlphaSteps {
  readonly premultiply: boolean;
  readonly unpremultiply: boolean;
}

/** Takes the steps in place, with nothing between them. The round trip loses bits, as it does in Pillow. */
export function applyAlphaSteps(pixels: Pixels, { premultiply, unpremultiply }: AlphaSteps): Pixels {
  if (!premultiply && !unpremultiply) return pixels;
  const kernel = resampleKernel.acquire();
  visitStrips(kernel, [pixels], pixels, (top, rows, [strip]) => {
    if (premultiply) kernel.run.premultiply(strip, rows * pixels.rowBytes);
    if (unpremultiply) kernel.run.unpremultiply(strip, rows * pixels.rowBytes);
    pixels.writeRows(top, rows, kernel.u8, strip);
  });
  return pixels;
}
