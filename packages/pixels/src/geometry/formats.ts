import type { Mode } from "../modes/layout.ts";
import type { Pixels } from "../storage/pixels.ts";

/** Whether the samples are labels, which cannot be mixed. */
export function isIndexed(mode: Mode): boolean {
  return mode === "1" || mode === "P";
}

/** How kernels name a sample that is wider than a byte. */
export function sampleFormat({ mode, layout }: Pixels): number {
  if (layout.sampleType === "uint16") return mode === "I;16B" ? 1 : 0;
  return layout.sampleType === "int32" ? 2 : 3;
}
