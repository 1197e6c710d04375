import type { Pixels } from "../../storage/pixels.ts";
import { sampleFormat } from "../formats.ts";

export const SLOT_BYTES = 64;
/** The kernel's variant for three bands and a rough filter. */
const THREE_ROUGH = 5;

/** How the kernel lays the pixels of a mode out in its slots. */
export interface Lanes {
  readonly isBytes: boolean;
  /** The number of bands for eight-bit samples, and the sample format for others. */
  readonly variant: number;
  readonly pixelSize: number;
  /** The neighbours that share a slot, in the direction of the pass. */
  readonly pixelsPerSlot: 1 | 2;
  /** The lines that go through a slot side by side: rows or columns, whichever the pass leaves alone. */
  readonly count: number;
}

export function lanesOf(pixels: Pixels, isRough = false): Lanes {
  const { pixelSize, bands } = pixels;
  return pixels.layout.sampleType === "uint8"
    ? {
        isBytes: true,
        variant: isRough && bands === 3 ? THREE_ROUGH : bands,
        pixelSize,
        pixelsPerSlot: 2,
        count: 16 / pixelSize,
      }
    : { isBytes: false, variant: sampleFormat(pixels), pixelSize, pixelsPerSlot: 1, count: 8 };
}
