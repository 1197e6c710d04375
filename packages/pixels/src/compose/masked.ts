import { composeKernel } from "@pillow-ts/kernels";
import { ValueError } from "@pillow-ts/platform";
import type { Mode } from "../modes/layout.ts";
import { duplicate } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { rowsPerStrip } from "../storage/strips.ts";

const INK_MASK_MODES: readonly Mode[] = ["1", "L", "RGBA", "RGBa"];
const IMAGE_MASK_MODES: readonly Mode[] = [...INK_MASK_MODES, "LA"];

/** Whether the last band is alpha, straight or premultiplied. */
export function hasAlphaBand(mode: Mode): boolean {
  return mode === "RGBA" || mode === "LA" || mode === "PA" || mode === "RGBa" || mode === "La";
}

/** Mixes `source`, which is pixels of the mask's size or an ink, into `target` with its corner at (`x`, `y`). */
function mixThroughMask(target: Pixels, source: Pixels | number, x: number, y: number, mask: Pixels): void {
  const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
  const width = Math.min(x + mask.width, target.width) - left;
  const bottom = Math.min(y + mask.height, target.height);
  if (width <= 0 || bottom <= top) return;
  const maskModes = typeof source === "number" ? INK_MASK_MODES : IMAGE_MASK_MODES;
  if (!maskModes.includes(mask.mode)) {
    throw new ValueError(
      `mode ${mask.mode} cannot serve as a mask; convert the mask to one of ${maskModes.join(", ")}`,
    );
  }

  const { pixelSize } = target;
  const rowBytes = width * pixelSize;
  const stripRows = rowsPerStrip(width, bottom - top);
  const kernel = composeKernel.acquire();
  const under = kernel.reserve(stripRows * rowBytes);
  const over = kernel.reserve(stripRows * rowBytes);
  const weights = kernel.reserve(stripRows * rowBytes);
  const maskAt = kernel.reserve(stripRows * width * mask.pixelSize);
  const { run, u8 } = kernel;
  if (typeof source === "number") {
    const word = pixelSize === 4 ? source : Math.imul(source, pixelSize === 2 ? 0x10001 : 0x1010101);
    kernel.i32.fill(word, over >> 2, (over + stripRows * rowBytes + 3) >> 2);
  }
  const inkOnAlpha = typeof source === "number" && mask.mode === "L" && hasAlphaBand(target.mode);
  const mix = mask.mode === "RGBa" ? run.mixPremultiplied : run.mixByWeights;

  for (let row = top; row < bottom; row += stripRows) {
    const rows = Math.min(stripRows, bottom - row);
    target.readRows(row, rows, u8, under, rowBytes, left, width);
    mask.readRows(row - y, rows, u8, maskAt, width * mask.pixelSize, left - x, width);
    if (typeof source !== "number") source.readRows(row - y, rows, u8, over, rowBytes, left - x, width);
    run.spreadMask(maskAt, mask.pixelSize, weights, pixelSize, rows * width, mask.mode === "1");
    if (inkOnAlpha) run.replaceClearColors(under, weights, rows * rowBytes);
    mix(under, over, weights, rows * rowBytes);
    target.writeRows(row, rows, u8, under, rowBytes, left, width);
  }
}

/** Paints an ink through a mask whose corner is at (`x`, `y`), clipped to the target. */
export function fillThroughMask(target: Pixels, ink: number, x: number, y: number, mask: Pixels): void {
  mixThroughMask(target, ink & (target.pixelSize === 4 ? -1 : (1 << (8 * target.pixelSize)) - 1), x, y, mask);
}

/** Pastes pixels of the same pixel size, clipped to the target. A mask has the size of the source. */
export function pastePixels(
  target: Pixels,
  source: Pixels,
  x: number,
  y: number,
  mask: Pixels | null = null,
): void {
  if (!mask) return target.blit(source, x, y);
  // Strips that were already written must not be read back as source or mask.
  const snapshot = source === target || mask === target ? duplicate(target) : target;
  mixThroughMask(target, source === target ? snapshot : source, x, y, mask === target ? snapshot : mask);
  if (snapshot !== target) snapshot.release();
}
